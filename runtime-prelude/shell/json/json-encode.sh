# shellcheck shell=sh
# The language's own values as JSON. The compiler puts records, lists and maps of scalars together from these parts.

# Sets sh2_result to the text $1 as a JSON string.
sh2_json_from_text() {
  sh2_result=$1
  case $1 in *[\"\\[:cntrl:]]*) sh2_json_escape "$1" ;; esac
  sh2_result=\"$sh2_result\"
}

# Sets sh2_result to $1 with the escapes of JSON. Rare control characters go to awk.
sh2_json_escape() {
  sh2_replace "$1" \\ \\\\
  sh2_replace "$sh2_result" \" \\\"
  sh2_replace "$sh2_result" "$sh2_nl" '\n'
  sh2_replace "$sh2_result" "$sh2_tab" '\t'
  case $sh2_result in
    *[[:cntrl:]]*) sh2_awk "$sh2_awk_json_controls"'END { printf "%s", escape_controls(arg[1]) }' "$sh2_result" ;;
  esac
}

# For awk: escape_controls() gives text with an escape for each control character.
sh2_awk_json_controls=$sh2_awk_json_escapes'
  function escape_controls(text,    char) {
    while (match(text, /[\001-\037]/)) { char = substr(text, RSTART, 1); gsub(char, escape[char], text) }
    return text
  }'

# Sets sh2_result to the list of JSON values $1 as an array.
sh2_json_from_items() {
  sh2_join "$1" ,
  sh2_result="[$sh2_result]"
}

# Sets sh2_result to the list of members $1 as an object.
sh2_json_from_members() {
  sh2_join "$1" ,
  sh2_result="{$sh2_result}"
}

# Sets sh2_result to the slot $1, which has the shape $2, as JSON.
sh2_json_encode() {
  sh2_awk "$sh2_awk_cut$sh2_awk_packing$sh2_awk_shapes$sh2_awk_json_controls"'
    function quote(text) { gsub(/["\\]/, "\\\\&", text); return "\"" escape_controls(text) "\"" }
    function encode(slot, shape,    part, parts, i) {
      #: if $2 ~ \?
      if (optional[shape] && slot == "") return put("null")
      if (optional[shape]) sub(/^=/, "", slot)
      #: end
      if (kind[shape] ~ /float|decimal/) sub(/:.*/, "", slot) #: if $2 ~ float|decimal
      #: if $2 ~ decimal
      # A decimal is a float that has a point even if it is whole.
      if (kind[shape] == "decimal" && slot !~ /[.e]/) slot = slot ".0"
      #: end
      if (kind[shape] !~ /list|map|[{]/) return put(kind[shape] == "string" ? quote(slot) : slot)
      parts = cut(slot, "\037", part)
      put(kind[shape] == "list" ? "[" : "{")
      for (i = 1; i < parts; i++) {
        if (i > 1) put(",")
        if (kind[shape] == "map") put(quote(unpack(part[i++])) ":") #: if $2 ~ map<
        if (size[shape]) put("\"" name[shape, i] "\":") #: if $2 ~ \{
        encode(unpack(part[i]), size[shape] ? field[shape, i] : shape + 1)
      }
      put(kind[shape] == "list" ? "]" : "}")
    }
    function put(text) { printf "%s", text }
    END { encode(arg[1], read_shape(arg[2])) }' "$@"
}
