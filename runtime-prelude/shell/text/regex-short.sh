# shellcheck shell=sh
# Simple literal patterns in a loop. The shell itself searches a short text, and only a long one starts awk.
# The compiler writes the pattern as steps, each followed by a bar. A step is a shell pattern, a set with a star, which
# takes as many of its characters as there are, or one of <start>, <end>, <group> and </group>.

# Tests whether the steps $1 match at the start of sh2_search_rest, and takes the match off it.
# shellcheck disable=SC2254,SC2295 # The steps are meant as patterns.
sh2_take_steps() {
  sh2_list_set sh2_search_groups_ #: if sh2_short_match_groups
  while [ -n "$1" ]; do
    set -- "${1#*"|"}" "${1%%"|"*}"
    case $2 in
      '<start>') ;;
      '<end>') [ -z "$sh2_search_rest" ] || return 1 ;;
      #: if sh2_short_match_groups
      '<group>') sh2_search_group=$sh2_search_rest ;;
      '</group>') sh2_list_add sh2_search_groups_ "${sh2_search_group%"$sh2_search_rest"}" ;;
      #: end
      \*) sh2_search_rest='' ;;
      *\*)
        case $2 in \[!*) set -- "$1" "[${2#??}" ;; *) set -- "$1" "[!${2#?}" ;; esac
        sh2_search_rest=${sh2_search_rest#"${sh2_search_rest%%$2}"}
        ;;
      *) case $sh2_search_rest in $2*) sh2_search_rest=${sh2_search_rest#$2} ;; *) return 1 ;; esac ;;
    esac
  done
}

# Finds the steps $1 in the bytes of $2. The text is then sh2_search_before, sh2_search_match and sh2_search_rest.
# shellcheck disable=SC2254,SC2295 # The first step is meant as a pattern.
sh2_search_steps() {
  sh2_search_from=$2 sh2_search_first=${1#'<group>|'}
  sh2_search_first=${sh2_search_first%%"|"*}
  while sh2_search_rest=$sh2_search_from && ! sh2_take_steps "$1"; do
    sh2_search_from=${sh2_search_from#?}
    case $1 in '<start>'*) return 1 ;; esac
    case $sh2_search_from in *$sh2_search_first*) ;; *) return 1 ;; esac
    sh2_search_from=${sh2_search_from#"${sh2_search_from%%$sh2_search_first*}"}
  done
  sh2_search_before=${2%"$sh2_search_from"} sh2_search_match=${sh2_search_from%"$sh2_search_rest"}
}

# Tests whether the steps $1, or for a long text the pattern $3, match somewhere in $2.
sh2_short_match() {
  case ${#2} in ????*) sh2_match "$2" "$3" ;; *) sh2_bytewise sh2_search_steps "$1" "$2" ;; esac
}

# Sets sh2_result to the first match of the steps $1, or the pattern $3, in $2, as an optional.
sh2_short_first_match() {
  case ${#2} in ????*) sh2_first_match "$2" "$3"; return 0 ;; esac
  if sh2_bytewise sh2_search_steps "$1" "$2"; then sh2_result="=$sh2_search_match"; else sh2_result=''; fi
}

# The same with the groups, as an optional list. $4... are the pattern's pieces.
sh2_short_match_groups() {
  case ${#2} in ????*) shift; sh2_match_groups "$@"; return 0 ;; esac
  sh2_bytewise sh2_search_steps "$1" "$2" || { sh2_result='' && return 0; }
  sh2_with_items sh2_search_groups_ sh2_pack "$sh2_search_match"
  sh2_result="=$sh2_result"
}

# Sets sh2_result to $3 with $2 in place of every match of the steps $1. For awk, these two are $5 and $4.
sh2_short_gsub() {
  case ${#3} in ????*) sh2_gsub "$3" "$4" "$5"; return 0 ;; esac
  sh2_result='' sh2_search_left=$3
  while sh2_bytewise sh2_search_steps "$1" "$sh2_search_left"; do
    sh2_result=$sh2_result$sh2_search_before$2 sh2_search_left=$sh2_search_rest
    case $1 in '<start>'*) break ;; esac
  done
  sh2_result=$sh2_result$sh2_search_left
}

# Makes the list $1 hold every match of the steps $2, or the pattern $4, in $3.
sh2_short_all_matches() {
  case ${#3} in ????*) sh2_all_matches "$1" "$3" "$4"; return 0 ;; esac
  sh2_list_set "$1"
  sh2_search_rest=$3
  while sh2_bytewise sh2_search_steps "$2" "$sh2_search_rest"; do
    sh2_list_add "$1" "$sh2_search_match"
    case $2 in '<start>'*) break ;; esac
  done
}

# Makes the list $1 hold the parts of $3 between the matches of the steps $2, or the pattern $4.
sh2_short_between_matches() {
  case ${#3} in ????*) sh2_between_matches "$1" "$3" "$4"; return 0 ;; esac
  sh2_list_set "$1"
  sh2_search_left=$3
  while sh2_bytewise sh2_search_steps "$2" "$sh2_search_left"; do
    sh2_list_add "$1" "$sh2_search_before"
    sh2_search_left=$sh2_search_rest
    case $2 in '<start>'*) break ;; esac
  done
  sh2_list_add "$1" "$sh2_search_left"
}
