# shellcheck shell=sh
# JSON strings, numbers and booleans as the language's own values.

# Sets sh2_result to the JSON scalar $1 as text.
sh2_json_text() {
  case $1 in
    \[* | \{*) sh2_json_refuse "$1" text '' 'pick a part of it, or use json.stringify' ;;
    null) sh2_result='' ;;
    *\\*) sh2_json_unescape "$1" ;;
    *) sh2_result=${1%\"} && sh2_result=${sh2_result#\"} ;;
  esac
}

# Sets sh2_result to the JSON value $1 as print shows it.
sh2_json_show() {
  case $1 in
    \[* | \{*) sh2_json_plain "$1" ;;
    null) sh2_result='' ;;
    *\\*) sh2_json_unescape "$1" ;;
    *) sh2_result=${1%\"} && sh2_result=${sh2_result#\"} ;;
  esac
}

# Sets sh2_result to the text of the JSON string $1. Long text and rare escapes go to awk.
sh2_json_unescape() {
  sh2_result='' sh2_unescape_rest=${1#?}
  while [ "${#1}" -lt 1000 ]; do
    case $sh2_unescape_rest in *\\*) ;; *) sh2_result=$sh2_result${sh2_unescape_rest%?} && return ;; esac
    sh2_result=$sh2_result${sh2_unescape_rest%%\\*} sh2_unescape_rest=${sh2_unescape_rest#*\\}
    case $sh2_unescape_rest in
      \"*) sh2_result=$sh2_result\" ;;
      \\*) sh2_result=$sh2_result\\ ;;
      n*) sh2_result=$sh2_result$sh2_nl ;;
      t*) sh2_result=$sh2_result$sh2_tab ;;
      r*) sh2_result=$sh2_result${sh2_blanks#?????} ;;
      *) break ;;
    esac
    sh2_unescape_rest=${sh2_unescape_rest#?}
  done
  sh2_awk_or_fail "$sh2_awk_json_unquote"'END { text = json_unquote(arg[1]); printf "%s", (nul ? nul : "=" text) }' "$1"
}

# Tests the JSON value $1 as a condition.
sh2_json_truth() {
  case $1 in false | null | '""') return 1 ;; esac
}

# Takes apart the JSON number $1, or the number in the string. It is 0.DIGITS times ten to the power
# of POINT: sh2_json_sign is -1, 0 or 1, and sh2_json_digits neither starts nor ends with a zero. $2 may say where it is.
sh2_json_decimal() {
  sh2_result=$1
  case $1 in \"*) sh2_json_text "$1" && sh2_trim "$sh2_result" || return ;; esac
  case $sh2_result in -*) sh2_json_sign=-1 ;; *) sh2_json_sign=1 ;; esac
  set -- "$1" "${sh2_result#[+-]}" "${2-}"
  case $2 in
    '' | *[!0123456789.eE+-]* | [!0123456789.]* | . | .[eE]* | *[eE+-] | *[!eE][+-]* | *[.eE]*.* | *[eE]*[eE]*)
      sh2_json_refuse "$1" 'a number' "$3" || return
      ;;
  esac
  sh2_json_digits=${2%[eE]*}
  sh2_json_power "${2#"$sh2_json_digits"}"
  set -- "${sh2_json_digits%.*}"
  sh2_json_digits=${sh2_json_digits#"$1"}
  sh2_json_digits=$1${sh2_json_digits#.}
  set -- "$1" "${sh2_json_digits%%[!0]*}"
  sh2_json_digits=${sh2_json_digits#"$2"} sh2_json_point=$((sh2_json_point + ${#1} - ${#2}))
  sh2_json_digits=${sh2_json_digits%"${sh2_json_digits##*[!0]}"}
  [ -n "$sh2_json_digits" ] || sh2_json_sign=0 sh2_json_point=0
}

# Sets sh2_json_point to the value of the exponent $1, such as e-07, which may be empty or huge.
sh2_json_power() {
  sh2_json_point=${1#"${1%%[123456789]*}"}
  case $sh2_json_point in ??????????*) sh2_json_point=999999999 ;; esac
  case $1 in ?-*) sh2_json_point=-${sh2_json_point:-0} ;; esac
}

# Sets sh2_result to the JSON value $1 as an integer. $2 may say where it is.
sh2_json_int() {
  case $1 in
    *[!0123456789]* | ???????????????????*) sh2_json_whole "$1" "$2" ;;
    *) sh2_result=$1 ;;
  esac
}

# The same for a value that is more than a few digits, such as -1, 2.0, 1e3 or "4".
sh2_json_whole() {
  sh2_json_decimal "$1" "$2" || return
  [ "${#sh2_json_digits}" -le "$sh2_json_point" ] ||
    sh2_json_refuse "$1" 'an integer' "$2" 'read a fraction with float(...)' || return
  while [ "${#sh2_json_digits}" -lt "$((sh2_json_point < 20 ? sh2_json_point : 20))" ]; do
    sh2_json_digits=${sh2_json_digits}0
  done
  sh2_int "${sh2_json_sign%1}$sh2_json_digits" || sh2_json_refuse "$1" 'an integer of at most 64 bits' "$2"
}

# Sets sh2_result to the JSON value $1 as a float. $2 may say where it is.
sh2_json_float() {
  case ${1#-} in
    # Up to 15 digits in their shortest form are a float as they stand.
    *[!0123456789.]* | ????????????????* | 0.0000* | *.*0 | 0) ;;
    *) sh2_result=$1 && return ;;
  esac
  sh2_json_decimal "$1" "$2" || return
  case $1 in
    *[!-0.]*) ;;
    *) sh2_result=0 && return ;;
  esac
  case $1 in
    *[!-0123456789.]*) ;;
    *.*0) sh2_result=${1%"${1##*[!0]}"} && sh2_json_float "${sh2_result%.}" "$2"; return ;;
  esac
  # The original awk reads a number that is too large as 0.
  if sh2_calculate 'x[1]' "${sh2_json_sign%1}0.${sh2_json_digits}0e$sh2_json_point"; then
    case $sh2_result:$sh2_json_point in 0:[123456789]*) ;; *) return 0 ;; esac
  fi
  sh2_json_refuse "$1" 'a number that fits a float' "$2"
}
