# shellcheck shell=sh
# Making new text from old: case, repeats, padding, indentation and quotes.

# Sets sh2_result to $1 with its ASCII letters in upper case.
sh2_upper() {
  sh2_bytewise sh2_recase "$1" abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ aAbBcCdDeEfFgGhHiIjJkKlLmMnNoOpPqQrRsStTuUvVwWxXyYzZ
}

# Sets sh2_result to $1 with its ASCII letters in lower case.
sh2_lower() {
  sh2_bytewise sh2_recase "$1" ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz AaBbCcDdEeFfGgHhIiJjKkLlMmNnOoPpQqRrSsTtUuVvWwXxYyZz
}

# Sets sh2_result to $1 with each of the letters $2 changed to its like in $3. $4 has the same letters in pairs.
#: needs tr
sh2_recase() {
  if [ "${#1}" -ge 1000 ]; then
    sh2_result=$(sh2_write "$1." | LC_ALL=C tr "$2" "$3") || exit
    sh2_result=${sh2_result%.}
    return
  fi
  sh2_result='' sh2_recase_rest=$1
  while case $sh2_recase_rest in *["$2"]*) true ;; *) false ;; esac do
    sh2_recase_kept=${sh2_recase_rest%%["$2"]*}
    sh2_recase_rest=${sh2_recase_rest#"$sh2_recase_kept"}
    sh2_recase_new=${4#*"${sh2_recase_rest%"${sh2_recase_rest#?}"}"}
    sh2_result=$sh2_result$sh2_recase_kept${sh2_recase_new%"${sh2_recase_new#?}"}
    sh2_recase_rest=${sh2_recase_rest#?}
  done
  sh2_result=$sh2_result$sh2_recase_rest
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
  set -- "$3" "$(($2 > sh2_result ? $2 - sh2_result : 0))"
  sh2_repeat "$1" "$2"
  case $1 in ?) ;; *) sh2_text_slice "$sh2_result" 0 "$2" ;; esac #: if $3 ~ ^(?![\x20-~]$)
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
  sh2_replace "$1" "'" "'\\''"
  sh2_result="'$sh2_result'"
}
