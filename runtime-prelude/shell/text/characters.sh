# shellcheck shell=sh
# Text as code points, in any locale. A character is a UTF-8 lead byte with the continuation
# bytes after it, or any other single byte.

# The range of UTF-8 lead bytes. Like the others, it is empty in yash, which only has characters.
sh2_utf8_lead=$(printf '\300-\377')

# The UTF-8 lead bytes, one by one.
sh2_utf8_leads=$(printf '\300\301\302\303\304\305\306\307\310\311\312\313\314\315\316\317\320\321\322\323\324\325')
sh2_utf8_leads=$sh2_utf8_leads$(printf '\326\327\330\331\332\333\334\335\336\337\340\341\342\343\344\345\346\347\350\351\352')
sh2_utf8_leads=$sh2_utf8_leads$(printf '\353\354\355\356\357\360\361\362\363\364\365\366\367\370\371\372\373\374\375\376\377')

# The range of continuation bytes.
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

# The same for text that is not plain ASCII. Split at the lead bytes, each run starts with the rest of a character.
sh2_count_chars() {
  # The dots keep the first run and the last, and are not counted.
  sh2_ifs=$IFS IFS=$sh2_utf8_leads sh2_result=-3
  #: if posix
  # zsh splits only at ASCII bytes.
  [ -z "${ZSH_VERSION-}" ] || eval "IFS=\$sh2_mark; set -- \"\${1//[\$sh2_utf8_leads]/\$sh2_mark}\""
  #: end
  set -f
  for sh2_char_run in .$1.; do
    # shellcheck disable=SC2295 # The variable holds a range.
    case $sh2_char_run in [$sh2_utf8_tail]*) sh2_char_run=${sh2_char_run#"${sh2_char_run%%[!$sh2_utf8_tail]*}"} ;; esac
    sh2_result=$((sh2_result + 1 + ${#sh2_char_run}))
  done
  set +f
  IFS=$sh2_ifs
}

# For awk: chars() splits text into characters.
sh2_awk_chars='
  function chars(text, char,    size, byte, i, open, n) {
    size = split(text, byte, "")
    for (i = 1; i <= size; i++)
      if (open && byte[i] ~ /[\200-\277]/) char[n] = char[n] byte[i]
      else open = (char[++n] = byte[i] "") >= "\300"
    return n + 0
  }'

# Makes the list $1 hold the characters of $2.
sh2_chars() {
  case ${#2} in
    ????*)
      sh2_awk "$sh2_awk_chars$sh2_awk_pack"'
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
    sh2_list_add "$1" "$sh2_char"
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
          if (arg[1] !~ /[\200-\377]/) printf "%s", substr(arg[1], arg[2] + 1, arg[3])
          else if (chars(arg[1], char)) for (i = 1; i <= +arg[3]; i++) printf "%s", char[arg[2] + i]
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

# Sets sh2_result to $1 with one byte for each character that is not ASCII, so that a ? in a pattern matches it.
sh2_one_byte_each() {
  case $1 in
    *[!\ -~]*) sh2_awk 'END { gsub(/[\300-\377][\200-\277]*|[\200-\277]/, "\032", arg[1]); printf "%s", arg[1] }' "$1" ;;
    *) sh2_result=$1 ;;
  esac
}
