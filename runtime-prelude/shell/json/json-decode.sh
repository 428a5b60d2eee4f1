# shellcheck shell=sh
# Checking that JSON has a type's shape. The compiler puts records, lists and maps of scalars together from these parts.

# Sets sh2_result to the text of the JSON value $1, which must be a string. $2 is its path.
sh2_json_as_string() {
  case $1 in \"*) sh2_json_text "$1" ;; *) sh2_json_refuse "$1" 'a string' "$2" ;; esac
}

# Sets sh2_result to the JSON value $1, which must be an integer. $2 is its path.
sh2_json_as_int() {
  case $1 in [0123456789-]*) sh2_json_int "$@" ;; *) sh2_json_refuse "$1" 'an integer' "$2" ;; esac
}

# Sets sh2_result to the JSON value $1, which must be a number, as a float. $2 is its path.
sh2_json_as_float() {
  case $1 in [0123456789-]*) sh2_json_float "$@" ;; *) sh2_json_refuse "$1" 'a number' "$2" ;; esac
}

# Sets sh2_result to the JSON value $1, which must be a boolean. $2 is its path.
sh2_json_as_bool() {
  case $1 in true | false) sh2_result=$1 ;; *) sh2_json_refuse "$1" 'true or false' "$2" ;; esac
}

# Fails unless the JSON value $1 is an array. $2 is its path.
sh2_json_expect_array() {
  case $1 in \[*) ;; *) sh2_json_refuse "$1" 'an array' "$2" ;; esac
}

# Fails unless the JSON value $1 is an object. $2 is its path.
sh2_json_expect_object() {
  case $1 in \{*) ;; *) sh2_json_refuse "$1" 'an object' "$2" ;; esac
}

# Sets sh2_result to the key $1 as a step of a path: .name, or ["any text"].
sh2_json_step() {
  case $1 in
    '' | [0123456789]* | *[!"$sh2_name_chars"]*) sh2_json_from_text "$1" && sh2_result="[$sh2_result]" ;;
    *) sh2_result=.$1 ;;
  esac
}

# Sets sh2_result to the slot of the JSON value $1, which must have the shape $2.
# $3 is "reindex" if a container in it may have no marks.
sh2_json_decode() {
  sh2_decode_tools=$sh2_awk_packing$sh2_awk_shapes
  sh2_decode_tools=$sh2_decode_tools$sh2_awk_json_unquote #: if $2 ~ string|map<
  sh2_decode_tools=$sh2_decode_tools$sh2_awk_decimal #: if $2 ~ \bint\b
  sh2_decode_tools=$sh2_decode_tools$sh2_awk_json_index #: if $3 ~ reindex
  sh2_awk "$sh2_decode_tools"'
    function refuse(text, wanted, path, advice) { printf "%s\n%s\n%s\n%s", wanted, path, advice, text; exit }
    #: if $2 ~ \bint\b
    function integer(text, path,    sign) {
      if (text !~ /^[-0-9]/) refuse(text, "an integer", path)
      if (text !~ /[-.eE]/ && length(text) < 19) return text
      if (!decimal(text)) return 0
      if (length(digits) > point) refuse(text, "an integer", path, "read a fraction with float(...)")
      digits = substr(digits "00000000000000000000", 1, point); sign = text ~ /^-/
      if (point > 19 || point == 19 && digits > "922337203685477580" (7 + sign)) refuse(text, "an integer of at most 64 bits", path)
      return (sign ? "-" : "") digits
    }
    #: end
    #: if $2 ~ \bfloat\b
    function real(text, path,    short) {
      if (text !~ /^[-0-9]/) refuse(text, "a number", path)
      # The original awk reads 1e999 as 0.
      if ((short = sprintf("%.15g", text)) ~ /[nN]/ || text + 0 == 0 && text ~ /[1-9].*[eE][^-]/)
        refuse(text, "a number that fits a float", path)
      return text + 0 == 0 ? 0 : short + 0 == text + 0 ? short : sprintf("%s:%.17g", short, text)
    }
    #: end
    function decode(text, shape, path,    wanted, mark, part, parts, i, at, key, run, slots) {
      wanted = kind[shape]
      #: if $2 ~ \?
      if (optional[shape] && text == "null") return ""
      if (optional[shape] && wanted !~ /int|float|bool/) slots = "="
      #: end
      if (wanted == "json") return text #: if $2 ~ \bjson\b
      if (wanted == "int") return integer(text, path) #: if $2 ~ \bint\b
      if (wanted == "float") return real(text, path) #: if $2 ~ \bfloat\b
      if (wanted == "bool") return text ~ /^[tf]/ ? text : refuse(text, "true or false", path) #: if $2 ~ \bbool\b
      if (wanted == "string") return text ~ /^"/ ? slots json_unquote(text) : refuse(text, "a string", path) #: if $2 ~ string
      if (wanted == "never") refuse(text, "nothing", path) #: if $2 ~ \bnever\b
      if (substr(text, 1, 1) != (wanted == "list" ? "[" : "{")) refuse(text, wanted == "list" ? "an array" : "an object", path)
      #: if $3 ~ reindex
      if (substr(text, 2, 1) > " " && length(text) > 2) text = json_index(text, arg[3])
      #: end
      mark = substr(text, 2, 1)
      parts = wanted == "{" ? size[shape] : split(substr(text, 3), part, mark)
      for (i = 1; i <= parts; i++) {
        #: if $2 ~ \{
        if (wanted == "{") {
          at = index(text, key = mark "\"" name[shape, i] "\":")
          part[i] = at ? substr(text, at + length(key)) : "null,"
          run = run pack(decode(substr(part[i], 1, index(part[i] mark, mark) - 2), field[shape, i], path "." name[shape, i]))
          continue
        }
        #: end
        at = 1; key = "[" (i - 1) "]"
        #: if $2 ~ map<
        if (wanted == "map" && match(part[i], /^"([^"\\]|\\.)*"/)) {
          at = RLENGTH + 2; run = run pack(json_unquote(key = substr(part[i], 1, RLENGTH)))
          key = key ~ /^"[A-Za-z_][A-Za-z0-9_]*"$/ ? "." json_unquote(key) : "[" key "]"
        }
        #: end
        run = run pack(decode(substr(part[i], at, length(part[i]) - at), shape + 1, path key))
        # Appending copies, so the long text grows seldom.
        if (length(run) > 9999) { slots = slots run; run = "" }
      }
      return slots run
    }
    END { slot = decode(arg[1], read_shape(arg[2])); printf "%s", (nul ? "!" nul : "=" slot) }' "$1" "$2" "$sh2_json_marks"
  case $sh2_result in
    =*) sh2_result=${sh2_result#?} ;;
    !*) sh2_fail 1 "${sh2_result#?}" ;;
    *) sh2_json_mismatch "$sh2_result" ;;
  esac
}

# Fails with the mismatch $1, whose lines are what was wanted, its path, advice, and the value.
sh2_json_mismatch() {
  set -- "${1%%"$sh2_nl"*}" "${1#*"$sh2_nl"}"
  set -- "$1" "${2%%"$sh2_nl"*}" "${2#*"$sh2_nl"}"
  sh2_json_refuse "${3#*"$sh2_nl"}" "$1" "$2" "${3%%"$sh2_nl"*}"
}
