# JSON strings, numbers and booleans as the language's own values, and the other way round.

# Fails because the value is not what is wanted.
function json_refuse(value, wanted, path, advice) {
  value = value ~ /^[[]/ ? "an array" : value ~ /^[{]/ ? "an object" : value ~ /^"/ && length(value) > 99 ? "a long string" : value
  fail("expected " wanted (path == "" ? "" : " at " path) ", but the JSON has " value (advice == "" ? "" : "; " advice))
}

function json_text(value) {
  if (value ~ /^"/) return index(value, "\\") ? json_unescape(value) : substr(value, 2, length(value) - 2)
  if (value ~ /^[[{]/) return json_refuse(value, "text", "", "pick a part of it, or use json.stringify")
  return value == "null" ? "" : value
}

function json_show(value) {
  return value ~ /^[[{]/ ? json_plain(value) : json_text(value)
}

# Half of a surrogate pair becomes U+FFFD.
function json_unescape(value,    part, parts, i, at) {
  parts = cut(substr(value, 2, length(value) - 2), "\\", part)
  for (i = 2; i <= parts; i++) {
    if (part[i] == "") part[i++] = "\\"
    else if (part[i] ~ /^u0000/) return fail("a JSON string holds \\u0000, which text cannot hold")
    else if (part[i] ~ /^u/) part[i] = (part[i] ~ /^ud/ ? "\357\277\275" : sprintf("%c", json_code(part[i]))) substr(part[i], 6)
    else if ((at = index("bfnrt", substr(part[i], 1, 1)))) part[i] = substr("\b\f\n\r\t", at, 1) substr(part[i], 2)
  }
  return join(part, 1, parts, "")
}

function json_escape(text,    code, char, at) {
  text = replace(replace(text, "\\", "\\\\"), "\"", "\\\"")
  for (code = 1; code < 32 && text ~ /[\001-\037]/; code++) {
    at = index("\b\f\n\r\t", char = sprintf("%c", code))
    text = replace(text, char, at ? "\\" substr("bfnrt", at, 1) : sprintf("\\u%04x", code))
  }
  return text
}

function json_from_text(text) {
  return "\"" (text ~ /["\\\001-\037]/ ? json_escape(text) : text) "\""
}

# Gives the value without its marks.
function json_plain(value) {
  if (value ~ /[\002-\035]/) gsub(/[\002-\035]/, "", value)
  return value
}

# The same, with U+FFFD for each byte that is not UTF-8.
function json_valid(value,    from, to, part, parts) {
  if ((value = json_plain(value)) !~ /[\200-\377]/) return value
  for (from = 1; (to = end_of_utf8(value, from)) <= length(value); from = to + 1) part[++parts] = substr(value, from, to - from)
  part[++parts] = substr(value, from)
  return join(part, 1, parts, "\357\277\275")
}

function json_truth(value) {
  return value != "false" && value != "null" && value != "\"\""
}

function json_kind(value) {
  if (value ~ /^[[{"]/) return value ~ /^"/ ? "string" : value ~ /^[{]/ ? "object" : "array"
  return value == "null" ? "null" : value ~ /^[tf]/ ? "bool" : "number"
}

function json_has_fraction(value) {
  return value ~ /[.eE]/
}

function is_json_string(value) {
  return value ~ /^"/
}

# Gives the digits of a number, or of the number in a string.
function json_number(value, path,    text) {
  text = value ~ /^"/ ? trim(json_text(value)) : value
  return spells_number(text) ? text : json_refuse(value, "a number", path)
}

function json_int(value, path,    text, sign) {
  if (value ~ /^[0-9]+$/ && length(value) < 16) return value + 0
  if (!take_apart(text = json_number(value, path))) return 0
  if (length(digits) > point) return json_refuse(value, "an integer", path, "read a fraction with float(...)")
  digits = substr(digits "00000000000000000000", 1, point < 20 ? point : 20); sign = text ~ /^-/ ? "-" : ""
  return fits_int(sign, digits) ? sign digits : json_refuse(value, "an integer of at most 64 bits", path)
}

function json_float(value, path,    x) {
  if (value ~ /^[0-9.]+$/ && length(value) < 99) return value + 0
  x = read_float(json_number(value, path))
  return x == "" ? json_refuse(value, "a number that fits a float", path) : x
}

function json_as_string(value, path) {
  return value ~ /^"/ ? json_text(value) : json_refuse(value, "a string", path)
}

function json_as_int(value, path) {
  return value ~ /^[-0-9]/ ? json_int(value, path) : json_refuse(value, "an integer", path)
}

function json_as_float(value, path) {
  return value ~ /^[-0-9]/ ? json_float(value, path) : json_refuse(value, "a number", path)
}

function json_as_bool(value, path) {
  return value ~ /^[tf]/ ? value == "true" : json_refuse(value, "true or false", path)
}

function json_expect_array(value, path) {
  if (value !~ /^[[]/) json_refuse(value, "an array", path)
}

function json_expect_object(value, path) {
  if (value !~ /^[{]/) json_refuse(value, "an object", path)
}

# Gives a key as a step of a path: .name, or ["any text"].
function json_step(key) {
  return key ~ /^[A-Za-z_][A-Za-z0-9_]*$/ ? "." key : "[" json_from_text(key) "]"
}

function json_from_float(x, has_point) {
  x = sprintf("%.15g", x)
  return has_point && x !~ /[.e]/ ? x ".0" : x
}
