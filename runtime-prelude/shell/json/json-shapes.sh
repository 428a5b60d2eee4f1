# shellcheck shell=sh
# Typed values to JSON and back. A shape is a type as the source spells it: list<{ id: int, name: string? }>.
# The shape "decimal" is a float that is written with a point even if it is whole.

# Takes the first of a record's fields $1, spelt " a: int, b: int }", into sh2_shape_name and
# sh2_shape_type. The others go in sh2_shape_rest.
sh2_shape_field() {
  sh2_shape_name=${1%%:*} sh2_shape_rest=${1#*: } sh2_shape_type='' sh2_shape_depth=0
  sh2_shape_name=${sh2_shape_name# }
  while :; do
    set -- "${sh2_shape_rest%%[,\{\}]*}"
    sh2_shape_type=$sh2_shape_type$1 sh2_shape_rest=${sh2_shape_rest#"$1"}
    case $sh2_shape_depth$sh2_shape_rest in
      0[,\}]*) break ;;
      *) set -- "${sh2_shape_rest%"${sh2_shape_rest#?}"}" ;;
    esac
    case $1 in \{) sh2_shape_depth=$((sh2_shape_depth + 1)) ;; \}) sh2_shape_depth=$((sh2_shape_depth - 1)) ;; esac
    sh2_shape_type=$sh2_shape_type$1 sh2_shape_rest=${sh2_shape_rest#?}
  done
  sh2_shape_type=${sh2_shape_type% } sh2_shape_rest=${sh2_shape_rest#?}
}

# Sets sh2_result to the slot $1, which has the shape $2, as JSON.
sh2_json_encode() {
  case ${#1} in ????*) sh2_encode_long "$@" && return ;; esac
  sh2_encoded=''
  sh2_encode "$1" "$2" ''
  sh2_result=$sh2_encoded
}

# Appends the text $3, and then the JSON of the slot $1 with the shape $2, to sh2_encoded.
sh2_encode() {
  case $2 in *\?) if [ -n "$1" ]; then set -- "${1#=}" "${2%?}" "$3"; else set -- null json "$3"; fi ;; esac
  case $2 in
    string) sh2_json_from_text "$1" && sh2_encoded=$sh2_encoded$3$sh2_result ;;
    float) sh2_encoded=$sh2_encoded$3${1%:*} ;;
    decimal) sh2_encoded=$sh2_encoded$3${1%:*} && case ${1%:*} in *[.e]*) ;; *) sh2_encoded=$sh2_encoded.0 ;; esac ;;
    *[\>\}])
      sh2_encoded=$sh2_encoded$3
      sh2_list_unpack sh2_json_parts_ "$1"
      sh2_with_items sh2_json_parts_ sh2_encode_parts "$2"
      ;;
    *) sh2_encoded=$sh2_encoded$3$1 ;;
  esac
}

# Appends the JSON of the container with the shape $1 and the slots $2...
sh2_encode_parts() {
  case $1 in list*) sh2_encoded=$sh2_encoded\[ ;; *) sh2_encoded=$sh2_encoded\{ ;; esac
  sh2_encode_shape=$1 sh2_encode_gap='' sh2_encode_key=''
  shift
  for sh2_encode_slot; do sh2_encode_part "$sh2_encode_slot" "$sh2_encode_shape"; done
  case $sh2_encode_shape in list*) sh2_encoded=$sh2_encoded\] ;; *) sh2_encoded=$sh2_encoded\} ;; esac
}

# Appends the JSON of the slot $1 of a container, and leaves what is left of its shape $2 in sh2_encode_shape.
sh2_encode_part() {
  sh2_shape_type=${2#*<}
  case $sh2_encode_key$2 in
    list*) sh2_encode "$1" "${sh2_shape_type%?}" "$sh2_encode_gap" ;;
    map*) sh2_encode "$1" string "$sh2_encode_gap" && sh2_encode_key=: && return ;;
    :*) sh2_encode "$1" "${sh2_shape_type%?}" : ;;
    *)
      sh2_shape_field "${2#\{}"
      set -- "$1" "$sh2_shape_rest"
      sh2_encode "$1" "$sh2_shape_type" "$sh2_encode_gap\"$sh2_shape_name\":"
      ;;
  esac
  sh2_encode_shape=$2 sh2_encode_gap=, sh2_encode_key=''
}

# For awk: fields() gives the number of fields in a record's shape, and fills name[shape, i] and type[shape, i].
# inner() gives the shape of the items of a list or map.
sh2_awk_shapes='
  function fields(shape,    piece, pieces, i, field, n) {
    if (shape in size) return size[shape]
    pieces = split(substr(shape, 2, length(shape) - 3), piece, ",")
    for (i = 1; i <= pieces; i++) {
      field = field piece[i]
      if (gsub(/[{]/, "{", field) > gsub(/[}]/, "}", field)) { field = field ","; continue }
      name[shape, ++n] = substr(field, 2, index(field, ":") - 2)
      type[shape, n] = substr(field, index(field, ":") + 2); field = ""
    }
    return size[shape] = n
  }
  function inner(shape) { return substr(shape, index(shape, "<") + 1, length(shape) - index(shape, "<") - 1) }'

# Encodes the long slot $1, which has the shape $2.
sh2_encode_long() {
  sh2_awk "$sh2_awk_cut$sh2_awk_packing$sh2_awk_shapes$sh2_awk_json_escapes$sh2_awk_json_quote"'
    function encode(slot, shape,    part, parts, i) {
      if (sub(/[?]$/, "", shape)) { if (slot == "") { printf "null"; return } sub(/^=/, "", slot) }
      if (shape == "string") return json_quote(slot)
      if (shape == "float" || shape == "decimal") sub(/:.*/, "", slot)
      if (shape == "decimal" && slot !~ /[.e]/) slot = slot ".0"
      if (shape !~ /[>}]$/) { printf "%s", slot; return }
      parts = cut(slot, "\037", part) - 1
      printf (shape ~ /^list/ ? "[" : "{")
      for (i = 1; i <= parts; i++) {
        if (i > 1) printf ","
        if (shape ~ /^map/) { json_quote(unpack(part[i++])); printf ":" }
        if (shape ~ /^[{]/ && fields(shape)) printf "\"%s\":", name[shape, i]
        encode(unpack(part[i]), shape ~ /^[{]/ ? type[shape, i] : inner(shape))
      }
      printf (shape ~ /^list/ ? "]" : "}")
    }
    END { encode(arg[1], arg[2]) }' "$@"
}

# Sets sh2_result to the slot of the JSON value $1, which must have the shape $2.
sh2_json_decode() {
  case ${#1}:$2 in [!:][!:][!:][!:]*[\>\}]) sh2_decode_long "$@" && return ;; esac
  sh2_decode "$1" "$2" '' 0
}

# The same for a long container. It returns 1 at a mismatch or anything rare, and leaves that to sh2_decode.
sh2_decode_long() {
  case $1 in \[* | \{*) sh2_json_open "$1" ;; *) return 1 ;; esac
  sh2_awk "$sh2_awk_join$sh2_awk_packing$sh2_awk_shapes$sh2_awk_json_escapes$sh2_awk_json_unquote"'
    function decode(text, shape,    part, parts, i, at, mark, short) {
      if (shape == "json" || shape == "bool" && text ~ /^(true|false)$/) return text
      if (shape == "int" && text ~ /^(0|-?[1-9][0-9]*)$/ && length(text) < 19) return text
      if (shape == "string" && text ~ /^"/) return json_unquote(substr(text, 2, length(text) - 2))
      if (shape == "float" && text ~ /^-?[0-9.]+([eE][-+]?[0-9][0-9]?)?$/ && length(text) < 40) {
        short = sprintf("%.15g", text += 0)
        return text == 0 ? 0 : short + 0 == text ? short : sprintf("%s:%.17g", short, text)
      }
      if (sub(/[?]$/, "", shape)) return text == "null" ? "" : (shape ~ /^(int|float|bool)$/ ? "" : "=") decode(text, shape)
      if (shape !~ /[>}]$/ || substr(text, 1, 1) != (shape ~ /^list/ ? "[" : "{")) exit
      if ((mark = substr(text, 2, 1)) > " " && length(text) > 2) exit
      if (shape ~ /^[{]/) {
        for (i = 1; i <= fields(shape); i++) {
          at = index(text, mark "\"" name[shape, i] "\":")
          short = at ? substr(text, at + length(name[shape, i]) + 4) : "null,"
          part[++parts] = pack(decode(substr(short, 1, index(short mark, mark) - 2), type[shape, i]))
        }
      } else {
        parts = split(substr(text, 3), part, mark)
        for (i = 1; i <= parts; i++) {
          at = shape ~ /^map/ && match(part[i], /^"([^"\\]|\\.)*":/) ? RLENGTH : 0
          short = at ? pack(json_unquote(substr(part[i], 2, at - 3))) : ""
          part[i] = short pack(decode(substr(part[i], at + 1, length(part[i]) - at - 1), inner(shape)))
        }
      }
      return join(part, 1, parts + 0, "")
    }
    END { slot = decode(arg[1], arg[2]); if (!nul) printf "=%s", slot }' "$sh2_json_opened" "$2"
  [ -n "$sh2_result" ] && sh2_result=${sh2_result#?}
}

# The same for the value at the path $3, inside $4 containers.
sh2_decode() {
  case $2 in
    json) sh2_result=$1 ;;
    *\?)
      case $1 in null) sh2_result='' && return ;; esac
      sh2_decode "$1" "${2%?}" "$3" "$4" || return
      case $2 in int? | float? | bool?) ;; *) sh2_result="=$sh2_result" ;; esac
      ;;
    string) case $1 in \"*) sh2_json_text "$1" ;; *) sh2_json_refuse "$1" 'a string' "$3" ;; esac ;;
    int) case $1 in [0123456789-]*) sh2_json_int "$1" "$3" ;; *) sh2_json_refuse "$1" 'an integer' "$3" ;; esac ;;
    float) case $1 in [0123456789-]*) sh2_json_float "$1" "$3" ;; *) sh2_json_refuse "$1" 'a number' "$3" ;; esac ;;
    bool) case $1 in true | false) sh2_result=$1 ;; *) sh2_json_refuse "$1" 'true or false' "$3" ;; esac ;;
    *) sh2_decode_container "$1" "$2" "$3" "$(($4 + 1))" ;;
  esac
}

# The same for a list, map or record. Its slots gather in a list for its depth.
sh2_decode_container() {
  sh2_list_set "sh2_decoded$4_"
  case $2 in
    list*) case $1 in \[*) ;; *) sh2_json_refuse "$1" 'an array' "$3" ;; esac ;;
    never) sh2_json_refuse "$1" nothing "$3" ;;
    *) case $1 in \{*) ;; *) sh2_json_refuse "$1" 'an object' "$3" ;; esac ;;
  esac || return
  case $2 in
    \{*) sh2_json_open "$1" && sh2_decode_fields "$sh2_json_opened" "${2#?}" "$3" "$4" ;;
    *) sh2_json_with_parts "$1" sh2_decode_parts "$2" "$3" "$4" ;;
  esac && sh2_list_pack "sh2_decoded$4_"
}

# Decodes the fields $2 of a record from the object $1, at the path $3 and the depth $4.
sh2_decode_fields() {
  while [ -n "$2" ]; do
    sh2_shape_field "$2"
    set -- "$1" "$sh2_shape_rest" "$3" "$4"
    sh2_json_field "$1" "$sh2_shape_name"
    sh2_decode "$sh2_result" "$sh2_shape_type" "$3.$sh2_shape_name" "$4" || return
    sh2_list_push "sh2_decoded$4_" "$sh2_result"
  done
}

# Decodes the parts $4... of a list or map with the shape $1, at the path $2 and the depth $3.
sh2_decode_parts() {
  sh2_decode_shape=$1 sh2_decode_path=$2 sh2_decode_depth=$3 sh2_decode_at=0
  shift 3
  for sh2_decode_value; do
    sh2_decode_part "${sh2_decode_value%?}" "$sh2_decode_shape" "$sh2_decode_path" "$sh2_decode_depth" "$sh2_decode_at" ||
      return
  done
}

# Decodes one such part $1, which has the index $5. The other arguments outlive what is decoded inside it.
sh2_decode_part() {
  sh2_json_value=$1 sh2_json_key="[$5]" sh2_shape_type=${2#*<}
  case $2 in
    map*)
      sh2_json_member "$1"
      sh2_json_text "$sh2_json_key" || return
      sh2_list_push "sh2_decoded$4_" "$sh2_result"
      case $sh2_result in
        '' | [0123456789]* | *[!"$sh2_name_chars"]*) sh2_json_key="[$sh2_json_key]" ;;
        *) sh2_json_key=.$sh2_result ;;
      esac
      ;;
  esac
  sh2_decode "$sh2_json_value" "${sh2_shape_type%?}" "$3$sh2_json_key" "$4" || return
  sh2_list_push "sh2_decoded$4_" "$sh2_result"
  sh2_decode_shape=$2 sh2_decode_path=$3 sh2_decode_depth=$4 sh2_decode_at=$(($5 + 1))
}
