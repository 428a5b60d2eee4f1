# shellcheck shell=sh
# Text as code points, in any locale. A character is a UTF-8 lead byte with the continuation
# bytes after it, or any other single byte.

# The ranges of UTF-8 lead and continuation bytes. They are empty in yash, which only has characters.
sh2_utf8_lead=$(printf '\300-\377')
sh2_utf8_tail=$(printf '\200-\277')

# Moves the first character of sh2_char_rest to sh2_char. The shell must be matching bytes.
sh2_next_char() {
  sh2_char=$sh2_char_rest sh2_char_rest=${sh2_char_rest#?}
  # shellcheck disable=SC2295 # The variables hold ranges.
  case ${sh2_utf8_lead:+$sh2_char} in
    [$sh2_utf8_lead]*) sh2_char_rest=${sh2_char_rest#"${sh2_char_rest%%[!$sh2_utf8_tail]*}"} ;;
  esac
  sh2_char=${sh2_char%"$sh2_char_rest"}
}

# Sets sh2_result to the number of characters in $1.
sh2_text_length() {
  case $1 in
    *[!\ -~]*) sh2_bytewise sh2_count_chars "$1" ;;
    *) sh2_result=${#1} ;;
  esac
}

# The same for text that is not plain ASCII.
sh2_count_chars() {
  case ${#1} in
    ????*)
      sh2_awk "$sh2_awk_chars"'
        END { printf "%d", arg[1] ~ /[^\001-\177]/ ? chars(arg[1], char) : length(arg[1]) }' "$1"
      return
      ;;
  esac
  sh2_char_rest=$1 sh2_result=0
  while [ -n "$sh2_char_rest" ]; do
    sh2_char=${sh2_char_rest%%[!\ -~]*}
    sh2_char_rest=${sh2_char_rest#"$sh2_char"} sh2_result=$((sh2_result + ${#sh2_char}))
    case $sh2_char_rest in ?*) sh2_next_char && sh2_result=$((sh2_result + 1)) ;; esac
  done
}

# For awk: chars() splits text into characters. It works through a window, to stay linear.
sh2_awk_chars='
  function chars(text, char,    size, from, window, i, byte, open, n) {
    size = length(text)
    for (from = 1; from <= size; from += 512) {
      window = substr(text, from, 512)
      for (i = 1; (byte = substr(window, i, 1)) != ""; i++) {
        if (open && byte >= "\200" && byte < "\300") char[n] = char[n] byte
        else { char[++n] = byte; open = byte >= "\300" }
      }
    }
    return n + 0
  }'

# Makes the list $1 hold the characters of $2.
sh2_chars() {
  case ${#2} in
    ????*)
      sh2_awk "$sh2_awk_chars$sh2_awk_packing"'
        END { n = chars(arg[1], char); for (i = 1; i <= n; i++) printf "%s", pack(char[i]) }' "$2"
      sh2_list_unpack "$1" "$sh2_result"
      ;;
    *) sh2_bytewise sh2_list_chars "$1" "$2" ;;
  esac
}

# The same for short text, with the shell matching bytes.
sh2_list_chars() {
  sh2_list_set "$1"
  sh2_char_rest=$2
  while [ -n "$sh2_char_rest" ]; do
    sh2_next_char
    sh2_list_push "$1" "$sh2_char"
  done
}

# Sets sh2_result to the number of characters before the first $2 in $1, or to -1.
sh2_text_index() {
  case $1 in
    *"$2"*) sh2_before "$1" "$2" && sh2_text_length "$sh2_result" ;;
    *) sh2_result=-1 ;;
  esac
}

# Sets sh2_result to the characters of $1 from position $2 up to the optional position $3.
sh2_text_slice() {
  sh2_text_length "$1"
  sh2_slice_bounds "$sh2_result" "$2" "$3"
  case ${#1} in
    ????*)
      sh2_awk "$sh2_awk_chars"'
        END {
          if (arg[1] !~ /[^\001-\177]/) printf "%s", substr(arg[1], arg[2] + 1, arg[3] + 0)
          else if (chars(arg[1], char)) for (i = 1; i <= arg[3] + 0; i++) printf "%s", char[arg[2] + i]
        }' "$1" "$sh2_slice_from" "$sh2_slice_count"
      ;;
    *) case $1 in *[!\ -~]*) sh2_bytewise sh2_slice_chars "$1" ;; *) sh2_slice_ascii "$1" ;; esac ;;
  esac
}

# Sets sh2_result to the part of the ASCII text $1 that sh2_slice_bounds chose.
sh2_slice_ascii() {
  sh2_repeat '?' "$sh2_slice_from"
  # shellcheck disable=SC2295 # The question marks are a pattern.
  set -- "${1#$sh2_result}"
  sh2_repeat '?' "$sh2_slice_count"
  # shellcheck disable=SC2295 # The question marks are a pattern.
  sh2_result=${1%"${1#$sh2_result}"}
}

# The same for any short text, with the shell matching bytes.
sh2_slice_chars() {
  sh2_char_rest=$1 sh2_result='' sh2_slice_at=$((-sh2_slice_from))
  while [ "$sh2_slice_at" -lt "$sh2_slice_count" ]; do
    sh2_next_char
    [ "$sh2_slice_at" -lt 0 ] || sh2_result=$sh2_result$sh2_char
    sh2_slice_at=$((sh2_slice_at + 1))
  done
}

# Sets sh2_result to the characters of $1, last first.
sh2_text_reverse() {
  case ${#1} in
    ????*) sh2_awk "$sh2_awk_chars"'END { for (i = chars(arg[1], char); i; i--) printf "%s", char[i] }' "$1" ;;
    *) sh2_bytewise sh2_reverse_chars "$1" ;;
  esac
}

# The same for short text, with the shell matching bytes.
sh2_reverse_chars() {
  sh2_char_rest=$1 sh2_result=''
  while [ -n "$sh2_char_rest" ]; do
    sh2_next_char
    sh2_result=$sh2_char$sh2_result
  done
}
