# shellcheck shell=bash
# matches(). Bash hands a pattern to the system's regcomp, so it gets only those that every system reads alike.

# Tests whether the pattern $2 matches somewhere in the bytes of $1.
sh2_match() {
  if [[ $LC_ALL == C ]]; then
    [[ $1 =~ $2 ]]
  else
    # Bash would warn again of a locale that is not installed.
    sh2_on_bytes sh2_match "$@" 2>/dev/null
  fi
}

# Tests whether the ASCII pattern $2 matches somewhere in $1. Each character is cut down to one byte first.
sh2_match_chars() {
  sh2_result=$1
  [[ $1 != *[![:ascii:]]* ]] ||
    sh2_awk 'END { gsub(/[\300-\377][\200-\277]*/, "\200", arg[1]); printf "%s", arg[1] }' "$1"
  sh2_match "$sh2_result" "$2"
}

# Sets sh2_result to whether the computed pattern $2 matches somewhere in $1.
sh2_matches() {
  if [[ $1 != *[![:ascii:]]* ]] && sh2_plain_pattern "$2"; then
    sh2_match "$1" "$sh2_result" 2>/dev/null
    case $? in
      0) sh2_result=true && return 0 ;;
      1) sh2_result=false && return 0 ;;
    esac
  fi
  sh2_regex_matches "$@"
}

# Sets sh2_result to the pattern $1 without \s, \S, \w and \W. Returns 1 if a system could still misread it.
sh2_plain_pattern() {
  case $1 in *\\\\* | *\[*\\[sSwW]*\]*) return 1 ;; esac
  sh2_result=${1//\\s/[[:space:]]}
  sh2_result=${sh2_result//\\S/[^[:space:]]}
  sh2_result=${sh2_result//\\w/[[:alnum:]_]}
  sh2_result=${sh2_result//\\W/[^[:alnum:]_]}
  case $sh2_result in
    *[![:ascii:]]* | *[[:cntrl:]]* | *\\[[:alnum:]\<\>\'\`]* | *\[[.=]* | *:[\<\>]:*) return 1 ;;
    [*+?\{]* | *[\(\|^\$*+?\}][*+?\{]* | *\{[![:digit:]]* | *[\{,][[:digit:]][[:digit:]][[:digit:]]*) return 1 ;;
    *\)*)
      # Some systems accept a ) that closes nothing. Only then is the pattern good with one more ( before it.
      sh2_match '' "($sh2_result" 2>/dev/null
      (($? == 2))
      ;;
  esac
}
