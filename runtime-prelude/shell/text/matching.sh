# shellcheck shell=sh
# matches(), for literal patterns that the compiler has rewritten as the shell's own.

# Tests whether $1 matches any of the shell patterns $2...
sh2_match_glob() {
  sh2_match_text=$1
  shift
  for sh2_match_pattern; do
    # shellcheck disable=SC2254 # It is meant as a pattern.
    case $sh2_match_text in $sh2_match_pattern) return 0 ;; esac
  done
  return 1
}

# Tests whether $1 is not empty, and has only characters that the brackets of a shell pattern list as $2.
sh2_consists_of() {
  case $1 in '' | *[!$2]*) return 1 ;; esac
}

# Tests whether $1 is made of the shell patterns $2..., in order. As in a regular expression, a set with a star takes
# as many of its characters as there are. A star alone takes the rest.
sh2_match_pieces() {
  sh2_match_rest=$1
  while shift && [ "$#" -gt 0 ]; do
    sh2_match_others="[!${1#?}"
    # shellcheck disable=SC2254,SC2295 # The pieces are meant as patterns.
    case $#:$1 in
      1:\*) return 0 ;;
      1:*\*) case $sh2_match_rest in *$sh2_match_others) return 1 ;; *) return 0 ;; esac ;;
      *\*) sh2_match_rest=${sh2_match_rest#"${sh2_match_rest%%$sh2_match_others}"} ;;
      *) case $sh2_match_rest in $1*) sh2_match_rest=${sh2_match_rest#$1} ;; *) return 1 ;; esac ;;
    esac
  done
  [ -z "$sh2_match_rest" ]
}
