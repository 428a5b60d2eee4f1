# shellcheck shell=sh
# Searching and cutting text. Expansions take quadratic time, so text whose length has four digits is split by
# IFS, or goes to awk. That is done in functions apart, because Bash copies a function at each call.
# A separator goes into IFS twice, because Bash 3.2 splits wrongly when IFS is one apostrophe.

# Sets sh2_result to $1 without blanks at its start.
sh2_trim_start() {
  sh2_result=$1
  case ${#1} in ????*) sh2_trim_long "$1" 1 0 ;; esac #: if sh2_awk long_text
  while :; do
    case $sh2_result in
      ["$sh2_blanks"]*) sh2_result=${sh2_result#?} ;;
      "$sh2_bom"*) sh2_result=${sh2_result#"$sh2_bom"} ;;
      *) return 0 ;;
    esac
  done
}

# Sets sh2_result to $1 without blanks at its end.
sh2_trim_end() {
  sh2_result=$1
  case ${#1} in ????*) sh2_trim_long "$1" 0 1 ;; esac #: if sh2_awk long_text
  while :; do
    case $sh2_result in
      *["$sh2_blanks"]) sh2_result=${sh2_result%?} ;;
      *"$sh2_bom") sh2_result=${sh2_result%"$sh2_bom"} ;;
      *) return 0 ;;
    esac
  done
}

# Sets sh2_result to $1 without blanks at either end.
sh2_trim() {
  sh2_result=$1
  case ${#1} in ????*) sh2_trim_long "$1" 1 1 ;; esac #: if sh2_awk long_text
  while :; do
    case $sh2_result in
      ["$sh2_blanks"]*) sh2_result=${sh2_result#?} ;;
      *["$sh2_blanks"]) sh2_result=${sh2_result%?} ;;
      "$sh2_bom"*) sh2_result=${sh2_result#"$sh2_bom"} ;;
      *"$sh2_bom") sh2_result=${sh2_result%"$sh2_bom"} ;;
      *) return 0 ;;
    esac
  done
}

# Trims the long text $1: at its start if $2 is 1, and at its end if $3 is.
sh2_trim_long() {
  sh2_awk 'END {
    if (!match(arg[1], /[^ \t-\r](.*[^ \t-\r])?/)) exit
    from = arg[2] == 1 ? RSTART : 1
    printf "%s", substr(arg[1], from, arg[3] == 1 ? RSTART + RLENGTH - from : length(arg[1]))
  }' "$@"
}

# Sets sh2_result to what stands before the first $2 in $1, or to all of it.
sh2_before() {
  case ${#1} in
    ????*) sh2_before_long "$@" ;;
    *) sh2_result=${1%%"$2"*} ;;
  esac
}

# Sets sh2_result to what stands before the first $2 in the long text $1, or to all of it.
sh2_before_long() {
  #: if $2 ~ ^(?![!-~]$)
  sh2_awk 'END { if (arg[2] != "") printf "%s", (at = index(arg[1], arg[2])) ? substr(arg[1], 1, at - 1) : arg[1] }' "$@"
  #: else
  sh2_cut_char "$@"
  sh2_result=$sh2_cut_before
  #: end
}

# Sets sh2_result to what follows the first $2 in $1, or to nothing.
sh2_after() {
  case ${#1} in
    ????*) sh2_after_long "$@" ;;
    *) case $1 in *"$2"*) sh2_result=${1#*"$2"} ;; *) sh2_result='' ;; esac ;;
  esac
}

# Sets sh2_result to what follows the first $2 in the long text $1, or to nothing.
sh2_after_long() {
  #: if $2 ~ ^(?![!-~]$)
  sh2_awk 'END { if ((at = arg[2] == "" ? 1 : index(arg[1], arg[2]))) printf "%s", substr(arg[1], at + length(arg[2])) }' "$@"
  #: else
  sh2_cut_char "$@"
  #: end
}

# Sets sh2_cut_before and sh2_result to the two sides of the first $2 in $1. $2 is one ASCII character and no blank.
sh2_cut_char() {
  sh2_ifs=$IFS IFS=$2$2
  set -f
  # shellcheck disable=SC2086 # It is split at the character. The dot keeps an empty last part.
  set -- $1$2.
  set +f
  sh2_cut_before=$1
  shift
  sh2_result="$*"
  IFS=$sh2_ifs sh2_result=${sh2_result%.}
  sh2_result=${sh2_result%?}
}

# Sets sh2_result to $1 with $3 in place of every $2.
sh2_replace() {
  case ${2:+${#1}} in
    '') sh2_result=$1 ;; #: if $2 ~ ^$
    ????*) sh2_replace_long "$@" ;;
    *)
      sh2_result='' sh2_replace_rest=$1
      while case $sh2_replace_rest in *"$2"*) ;; *) false ;; esac do
        sh2_result=$sh2_result${sh2_replace_rest%%"$2"*}$3 sh2_replace_rest=${sh2_replace_rest#*"$2"}
      done
      sh2_result=$sh2_result$sh2_replace_rest
      ;;
  esac
}

# Sets sh2_result to the long text $1 with $3 in place of every $2.
sh2_replace_long() {
  sh2_awk "$sh2_awk_cut"'END {
    n = cut(arg[1], arg[2], part)
    for (i = 1; i < n; i++) printf "%s", part[i] arg[3]
    printf "%s", part[n]
  }' "$@"
}

# Sets sh2_result to $1 with $3 in place of every $2, which is one ASCII character and no blank.
sh2_replace_char() {
  case ${#1} in ????*) sh2_replace_long "$@"; return 0 ;; esac #: if sh2_replace_long
  sh2_ifs=$IFS IFS=$2$2
  set -f
  # shellcheck disable=SC2086 # It is split at the character. The dot keeps an empty last part.
  set -- "$3" $1.
  set +f
  #: if $3 ~ ..|[^\t-~]
  sh2_join_words "$@"
  #: else
  IFS=$1
  shift
  sh2_result="$*"
  #: end
  IFS=$sh2_ifs sh2_result=${sh2_result%.}
}

# Makes the list $1 hold the parts of the long text $2 between each $3.
#: needs awk
sh2_split_long() {
  #: if sh2_awk_cut $3 ~ ^(?![\t\n\x20]$)
  sh2_awk "$sh2_awk_cut$sh2_awk_pack"'
    END { n = cut(arg[1], arg[2], part); for (i = 1; i <= n; i++) printf "%s", pack(part[i]) }' "$2" "$3"
  #: else
  sh2_result=$(printf %s "$2$3" | LC_ALL=C awk "$sh2_awk_pack"'
    BEGIN { RS = ARGV[--ARGC] }
    { printf "%s", pack($0) }' "$3") || sh2_awk_failed "$?"
  #: end
  sh2_list_unpack "$1" "$sh2_result"
}

# Makes the list $1 hold the lines of $2.
sh2_lines() {
  case $2 in
    '') sh2_list_set "$1" ;;
    *"$sh2_nl") sh2_split "$1" "${2%?}" "$sh2_nl" ;;
    *) sh2_split "$1" "$2" "$sh2_nl" ;;
  esac
}

# Sets sh2_result to the items of the list $1, with $2 between them.
sh2_join() {
  #: if $2 ~ ..|[^\t-~]
  sh2_with_items "$1" sh2_join_words "$2"
  #: else
  sh2_list_words "$1"
  sh2_ifs=$IFS IFS=$2$2
  eval "set -- $sh2_list_code"
  sh2_result="$*" IFS=$sh2_ifs
  #: end
}

# Sets sh2_result to the arguments $2..., with $1 between them.
sh2_join_words() {
  sh2_join_separator=$1 sh2_join_gap='' sh2_join_run='' sh2_join_at=0 sh2_result=''
  shift
  for sh2_join_item; do
    sh2_join_run=$sh2_join_run$sh2_join_gap$sh2_join_item sh2_join_gap=$sh2_join_separator
    # Appending copies the whole string, so the long one grows by a hundred items at a time.
    case $((sh2_join_at += 1)) in *00) sh2_result=$sh2_result$sh2_join_run sh2_join_run='' ;; esac
  done
  sh2_result=$sh2_result$sh2_join_run
}

# Tells whether $2 is a part of $1.
sh2_contains() {
  case $1 in *"$2"*) ;; *) return 1 ;; esac
}

# Tests whether $1 starts with $2.
sh2_starts_with() {
  case $1 in "$2"*) ;; *) return 1 ;; esac
}

# Tests whether $1 ends with $2.
sh2_ends_with() {
  case $1 in *"$2") ;; *) return 1 ;; esac
}

# Sets sh2_result to $1, or to $2 if that is empty.
sh2_coalesce() {
  sh2_result=${1:-$2}
}

# Sets sh2_result to $1, or to $2 if that is empty.
sh2_default() {
  sh2_result=${1:-$2}
}

# Makes the list $1 hold the runs of $2 that have no blanks.
sh2_words() {
  sh2_list_set "$1"
  sh2_ifs=$IFS IFS=$sh2_blanks
  set -f
  for sh2_words_word in $2; do
    while case $sh2_words_word in *"$sh2_bom"*) ;; *) false ;; esac do
      [ -z "${sh2_words_word%%"$sh2_bom"*}" ] || sh2_list_add "$1" "${sh2_words_word%%"$sh2_bom"*}"
      sh2_words_word=${sh2_words_word#*"$sh2_bom"}
    done
    # Some shells take only space, tab and newline for white space, and make empty fields at the others.
    [ -z "$sh2_words_word" ] || sh2_list_add "$1" "$sh2_words_word"
  done
  set +f
  IFS=$sh2_ifs
}

# Tests whether the JSON value $1 is a string.
sh2_is_json_string() {
  case $1 in \"*) ;; *) return 1 ;; esac
}
