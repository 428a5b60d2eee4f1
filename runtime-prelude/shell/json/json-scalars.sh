# shellcheck shell=sh
# JSON strings, numbers and booleans, to and from the language's own values.

# Sets sh2_result to the text $1 as a JSON string.
sh2_json_from_text() {
  case $1 in
    *[\"\\[:cntrl:]]*) sh2_json_escape "$1" ;;
    *) sh2_result=\"$1\" ;;
  esac
}

# The same for text that needs escapes. Long text and rare control characters go to awk.
sh2_json_escape() {
  case ${#1} in
    ????*) ;;
    *)
      sh2_replace "$1" \\ \\\\
      sh2_replace "$sh2_result" \" \\\"
      sh2_replace "$sh2_result" "$sh2_nl" '\n'
      sh2_replace "$sh2_result" "$sh2_tab" '\t'
      case $sh2_result in *[[:cntrl:]]*) ;; *) sh2_result=\"$sh2_result\" && return ;; esac
      ;;
  esac
  sh2_awk "$sh2_awk_json_escapes$sh2_awk_json_quote"'
    END { json_quote(arg[1]) }' "$1"
}

# For awk, with escape[]: json_quote() prints text as a JSON string. It works through a window, to stay linear.
sh2_awk_json_quote='
  function json_quote(text,    from, rest) {
    printf "\""
    for (from = 1; (rest = substr(text, from, 512)) != ""; from += 512) {
      for (; match(rest, /["\\\001-\037]/); rest = substr(rest, RSTART + 1))
        printf "%s%s", substr(rest, 1, RSTART - 1), escape[substr(rest, RSTART, 1)]
      printf "%s", rest
    }
    printf "\""
  }'

# For awk: escape[] has the JSON escape of each character that needs one.
sh2_awk_json_escapes='
  BEGIN {
    for (i = 1; i < 32; i++) escape[sprintf("%c", i)] = sprintf("\\u%04x", i)
    for (i = 1; i < 8; i++) escape[substr("\b\f\n\r\t\"\\", i, 1)] = "\\" substr("bfnrt\"\\", i, 1)
  }'

# Sets sh2_result to the JSON scalar $1 as text.
sh2_json_text() {
  case $1 in
    \"*)
      sh2_result=${1#?}
      sh2_result=${sh2_result%?}
      case $1 in *\\*) sh2_json_unescape "$sh2_result" ;; esac
      ;;
    null) sh2_result='' ;;
    \[* | \{*) sh2_json_refuse "$1" text '' 'pick a part of it, or use json.stringify' ;;
    *) sh2_result=$1 ;;
  esac
}

# Sets sh2_result to the inside of a JSON string, $1, with its escapes decoded.
sh2_json_unescape() {
  case ${#1} in ????*) sh2_json_unescape_any "$1"; return ;; esac
  sh2_result='' sh2_unescape_rest=$1
  while case $sh2_unescape_rest in *\\*) true ;; *) false ;; esac do
    sh2_result=$sh2_result${sh2_unescape_rest%%\\*} sh2_unescape_rest=${sh2_unescape_rest#*\\}
    case $sh2_unescape_rest in
      \"*) sh2_result=$sh2_result\" ;;
      \\*) sh2_result=$sh2_result\\ ;;
      n*) sh2_result=$sh2_result$sh2_nl ;;
      t*) sh2_result=$sh2_result$sh2_tab ;;
      r*) sh2_result=$sh2_result${sh2_blanks#?????} ;;
      *) sh2_json_unescape_any "$1"; return ;;
    esac
    sh2_unescape_rest=${sh2_unescape_rest#?}
  done
  sh2_result=$sh2_result$sh2_unescape_rest
}

# The same for long text and rare escapes.
sh2_json_unescape_any() {
  sh2_awk_or_fail "$sh2_awk_join$sh2_awk_json_escapes$sh2_awk_json_unquote"'
    END {
      text = json_unquote(arg[1])
      printf "%s", (nul ? "a JSON string holds \\u0000, which text cannot hold" : "=" text)
    }' "$1"
}

# For awk, with join() and escape[]: json_unquote() decodes the inside of a JSON string, and sets "nul" if it
# meets \u0000. Half of a surrogate pair becomes U+FFFD.
sh2_awk_json_unquote='
  function json_unquote(text,    piece, pieces, i, code) {
    pieces = split(text, piece, "\\")
    for (i = 2; i <= pieces; i++) {
      if (piece[i] == "") { piece[i++] = "\\"; continue }
      if ((code = substr(piece[i], 1, piece[i] ~ /^u/ ? 5 : 1)) == "u0000") nul = 1
      piece[i] = ((code in unescaped) ? unescaped[code] : "\357\277\275") substr(piece[i], length(code) + 1)
    }
    return join(piece, 1, pieces, "")
  }
  BEGIN { for (i in escape) unescaped[substr(escape[i], 2)] = i }'

# Sets sh2_result to the JSON value $1 as print shows it.
sh2_json_show() {
  case $1 in
    \[* | \{*) sh2_json_plain "$1" ;;
    null | *\\*) sh2_json_text "$1" ;;
    *) sh2_result=${1%\"} && sh2_result=${sh2_result#\"} ;;
  esac
}

# Tests the JSON value $1 as a condition.
sh2_json_truth() {
  case $1 in false | null | '""') return 1 ;; esac
}

# Takes apart the JSON number $1, or the number in the string. It is 0.DIGITS times ten to the power
# of POINT: sh2_json_sign is -1, 0 or 1, and sh2_json_digits neither starts nor ends with a zero.
sh2_json_decimal() {
  sh2_result=$1
  case $1 in \"*) sh2_json_text "$1" && sh2_trim "$sh2_result" || return ;; esac
  case $sh2_result in -*) sh2_json_sign=-1 ;; *) sh2_json_sign=1 ;; esac
  set -- "$1" "${sh2_result#[+-]}"
  case $2 in
    '' | *[!0123456789.eE+-]* | [!0123456789.]* | . | .[eE]* | *[eE+-] | *[!eE][+-]* | *[.eE]*.* | *[eE]*[eE]*)
      sh2_json_refuse "$1" 'a number' || return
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
  sh2_json_decimal "$1" || return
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
  sh2_json_decimal "$1" || return
  case $1 in
    *[!-0.]*) ;;
    *) sh2_result=0 && return ;;
  esac
  case $1 in
    *[!-0123456789.]*) ;;
    *.*0) sh2_result=${1%"${1##*[!0]}"} && sh2_json_float "${sh2_result%.}" "$2"; return ;;
  esac
  sh2_float "${sh2_json_sign%1}0.${sh2_json_digits}0e$sh2_json_point" ||
    sh2_json_refuse "$1" 'a number that fits a float' "$2"
}
