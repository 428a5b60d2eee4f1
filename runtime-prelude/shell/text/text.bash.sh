# shellcheck shell=bash
# Text operations for which Bash has an expansion of its own.
# A separator goes into IFS twice, because Bash 3.2 splits wrongly when IFS is one apostrophe.

# Sets sh2_result to $1 with $3 in place of every $2.
sh2_replace() {
  case ${2:+${#1}} in
    '') sh2_result=$1 ;; #: if $2 ~ ^$
    ????*) sh2_replace_long "$@" ;;
    # The inner quotes keep & literal in Bash 5.2. Outer ones would leave them in the result before 4.3.
    *) sh2_result=${1//"$2"/"$3"} ;;
  esac
}

# Sets sh2_result to $1 with $3 in place of every $2, which is one ASCII character and no blank.
sh2_replace_char() {
  case ${#1} in
    #: if sh2_replace_long
    ????*) sh2_replace_long "$@" ;;
    #: else
    ????*) sh2_rejoin "$@" ;;
    #: end
    *) sh2_result=${1//"$2"/"$3"} ;;
  esac
}

# Sets sh2_result to $1, split at the character $2 and joined by $3.
sh2_rejoin() {
  local IFS=$2$2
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
  sh2_result=${sh2_result%.}
}

# Sets sh2_result to the items of the list $1, with $2 between them.
sh2_join() {
  #: if $2 ~ ..|[^\t-~]
  sh2_with_items "$1" sh2_join_words "$2"
  #: else
  local IFS=$2$2
  eval "sh2_result=\"\${$1[*]}\""
  #: end
}

# Makes the list $1 hold the parts of $2 between each $3, which is one ASCII character and no blank.
sh2_split_char() {
  local IFS=$3$3
  set -f
  eval "$1=(\$2\$3)"
  set +f
}

# Makes the list $1 hold the parts of $2 between each $3.
sh2_split() {
  [[ $3 ]] || { sh2_chars "$1" "$2"; return 0; } #: if $3 ~ ^$
  if [[ ${#2} -lt 1000 && $2 != *["$sh2_mark$sh2_escape"]* ]]; then
    # Splitting at $3 itself would merge a run of blanks.
    sh2_list_unpack "$1" "${2//"$3"/$sh2_mark}$sh2_mark"
  else
    sh2_split_long "$@"
  fi
}

# Sets sh2_result to the part of the ASCII text $1 that sh2_slice_bounds chose.
sh2_slice_ascii() {
  sh2_result=${1:sh2_slice_from:sh2_slice_count}
}

# Sets sh2_result to $1 without blanks at either end.
sh2_trim() {
  sh2_result=$1
  case ${#1} in ????*) sh2_trim_long "$1" 1 1 ;; esac #: if sh2_awk long_text
  while
    sh2_result=${sh2_result#"${sh2_result%%[!"$sh2_blanks"]*}"}
    sh2_result=${sh2_result%"${sh2_result##*[!"$sh2_blanks"]}"}
    [[ $sh2_result == "$sh2_bom"* || $sh2_result == *"$sh2_bom" ]]
  do
    sh2_result=${sh2_result#"$sh2_bom"}
    sh2_result=${sh2_result%"$sh2_bom"}
  done
}
