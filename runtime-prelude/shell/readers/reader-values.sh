# shellcheck shell=sh
# What several readers do with a value that they have found.

# For awk: shown() gives the start of a text in quotes, fit for a message of one line.
sh2_awk_shown='
  function shown(text) {
    if (length(text) > 60) {
      text = substr(text, 1, 50)
      sub(/[\300-\377][\200-\277]*$/, "", text)
      text = text "..."
    }
    gsub(/[\001-\037\177]/, " ", text)
    # These look like a space, or like nothing.
    gsub(/\302\240/, "<no-break space>", text); gsub(/\357\273\277/, "<byte-order mark>", text)
    return "\"" text "\""
  }'

# For awk: as_integer() gives a sign and decimal digits as the slot of an int, or "" if they need over 64 bits.
sh2_awk_integer='
  function as_integer(text,    sign) {
    sign = text ~ /^-/ ? "-" : ""
    sub(/^[-+]?0*/, "", text)
    if (length(text) > 19 || length(text) == 19 && (text "") > ("922337203685477580" (sign ? 8 : 7))) return ""
    return text == "" ? "0" : sign text
  }'
