# shellcheck shell=sh
# Making new text from old: case, repeats, padding, indentation and quotes.

# Sets sh2_result to $1 with its ASCII letters in upper case.
sh2_upper() {
  case ${#1} in ????*) sh2_awk 'END { printf "%s", toupper(arg[1]) }' "$1"; return 0 ;; esac #: if sh2_awk
  sh2_recase "$1" Aa Bb Cc Dd Ee Ff Gg Hh Ii Jj Kk Ll Mm Nn Oo Pp Qq Rr Ss Tt Uu Vv Ww Xx Yy Zz
}

# Sets sh2_result to $1 with its ASCII letters in lower case.
sh2_lower() {
  case ${#1} in ????*) sh2_awk 'END { printf "%s", tolower(arg[1]) }' "$1"; return 0 ;; esac #: if sh2_awk
  sh2_recase "$1" aA bB cC dD eE fF gG hH iI jJ kK lL mM nN oO pP qQ rR sS tT uU vV wW xX yY zZ
}

# Sets sh2_result to $1, split at both letters of each pair $2... and joined by the first.
sh2_recase() {
  # The dot keeps an empty last part.
  sh2_result=$1. sh2_ifs=$IFS
  shift
  set -f
  for sh2_recase_pair; do
    case $sh2_result in *"${sh2_recase_pair#?}"*)
      IFS=$sh2_recase_pair
      # shellcheck disable=SC2086 # It is split at the letters.
      set -- $sh2_result
      sh2_result="$*"
      ;;
    esac
  done
  set +f
  IFS=$sh2_ifs sh2_result=${sh2_result%.}
}

# Sets sh2_result to $2 copies of $1, by doubling.
sh2_repeat() {
  sh2_result='' sh2_repeat_text=$1 sh2_repeat_left=$2
  while [ "$sh2_repeat_left" -gt 0 ]; do
    case $((sh2_repeat_left % 2)) in 1) sh2_result=$sh2_result$sh2_repeat_text ;; esac
    sh2_repeat_left=$((sh2_repeat_left / 2)) sh2_repeat_text=$sh2_repeat_text$sh2_repeat_text
  done
}

# Sets sh2_result to as much of $3, repeated, as makes $1 have $2 characters.
sh2_padding() {
  sh2_text_length "$1"
  sh2_padding_size=$(($2 - sh2_result))
  sh2_repeat "$3" "$sh2_padding_size"
  case $3 in ?) ;; *) sh2_text_slice "$sh2_result" 0 "$sh2_padding_size" ;; esac #: if $3 ~ ..
}

# Sets sh2_result to $1, made $2 characters wide with $3 before it.
sh2_pad_start() {
  sh2_padding "$@"
  sh2_result=$sh2_result$1
}

# Sets sh2_result to $1, made $2 characters wide with $3 after it.
sh2_pad_end() {
  sh2_padding "$@"
  sh2_result=$1$sh2_result
}

# Sets sh2_result to $1 with $2 spaces before each line that is not empty.
sh2_indent() {
  sh2_repeat ' ' "$2"
  set -- "$1" "$sh2_nl$sh2_result"
  sh2_replace "$sh2_nl$1$sh2_nl" "$sh2_nl" "$2"
  # Empty lines lose the spaces again. It takes two rounds, because neighbours share a newline.
  sh2_replace "$sh2_result" "$2$sh2_nl" "$sh2_nl$sh2_nl"
  sh2_replace "$sh2_result" "$2$sh2_nl" "$sh2_nl$sh2_nl"
  sh2_result=${sh2_result#?}
  sh2_result=${sh2_result%"$2"}
}

# Sets sh2_result to $1 as one quoted word of shell code.
sh2_shell_quote() {
  sh2_replace_char "$1" "'" "'\\''"
  sh2_result="'$sh2_result'"
}
