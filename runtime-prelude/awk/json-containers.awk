# Reading and changing JSON arrays and objects. A container may have a mark before each of its parts, or none.

# Gives the member that starts with the label, which is its key as JSON and a colon, or null.
function json_member(value, label,    mark, at, rest, end) {
  if (!(at = index(value, label)) || value !~ /^[{]/) return "null"
  if ((mark = substr(value, 2, 1)) == "\"") {
    # Without marks, a short way serves if the member is simple, and only simple ones stand before it.
    rest = substr(value, at + length(label))
    end = rest ~ /^"/ ? match(rest, /."/) + 1 : rest ~ /^[[{]/ ? match(rest, /[]}]/) : match(rest, /[,}]/) - 1
    rest = substr(rest, 1, end)
    if (substr(value, 2, at - 2) "\n" rest ~ /^([^][{}"]|"[^"\\\n]*"|[[{]([^][{}"\n]|"[^"\\\n]*")*[]}])*$/ &&
        substr(value, at - 1, 1) ~ /[{,]/) return rest
    mark = substr(value = json_indexed(value), 2, 1)
  }
  if (!(at = index(value, mark label))) return "null"
  rest = substr(value, at + 1 + length(label))
  return substr(rest, 1, index(rest mark, mark) - 2)
}

function json_field(value, key) {
  return json_member(value, json_from_text(key) ":")
}

# Gives the container with marks. It works through a window, to stay linear.
function json_indexed(value,    from, piece, run, runs, starts, char, depth, is_quoted, is_escaped, i) {
  if (substr(value, 2, 1) < " " || length(value) == 2) return value
  value = json_plain(value)
  for (from = 1; (piece = substr(value, from, 256)) != ""; from += 256) {
    run[++runs] = ""
    for (i = 1; (char = substr(piece, i, 1)) != ""; i++) {
      run[runs] = run[runs] (starts && char != "]" && char != "}" ? json_mark(depth) : "") char; starts = 0
      if (is_escaped) is_escaped = 0
      else if (char == "\"") is_quoted = !is_quoted
      else if (is_quoted) is_escaped = char == "\\"
      else if (char == "]" || char == "}") depth--
      else if ((starts = index(",[{", char))) depth += char != ","
    }
  }
  return join(run, 1, runs, "")
}

# Fills a list with the items of an array or the members of an object, and gives their number.
function json_parts(value, parts,    size, i) {
  if (length(value) == 2) return 0
  value = json_indexed(value)
  size = split(substr(value, 3), parts, substr(value, 2, 1))
  for (i = 1; i <= size; i++) parts[i] = substr(parts[i], 1, length(parts[i]) - 1)
  return size
}

# The same with the values alone. The keys of an object go in labels[], as JSON.
function json_values(value, parts, labels,    size, i) {
  size = json_parts(value, parts)
  for (i = value ~ /^[{]/ ? size : 0; i; i--) {
    match(parts[i], /^"([^"\\]|\\.)*"/)
    labels[i] = substr(parts[i], 1, RLENGTH); parts[i] = substr(parts[i], RLENGTH + 2)
  }
  return size
}

function json_items(value, items, path,    labels) {
  return value ~ /^[[{]/ ? json_values(value, items, labels) : json_refuse(value, "an array", path)
}

# Fills two lists with the keys or indexes of a container and with its values.
function json_entries(value, keys, values,    size, i) {
  if (value !~ /^[[{]/) return json_refuse(value, "an object or an array")
  size = json_values(value, values, keys)
  for (i = 1; i <= size; i++) keys[i] = value ~ /^[{]/ ? json_text(keys[i]) : i - 1
  return size
}

function json_keys(value, keys,    values) {
  return json_entries(value, keys, values)
}

function json_members(value, keys, values) {
  json_expect_object(value)
  return json_entries(value, keys, values)
}

function json_item(value, at,    parts) {
  return value ~ /^[[]/ && (at = place_in(json_parts(value, parts), at)) ? parts[at] : "null"
}

function json_part(value, key) {
  return value ~ /^[[]/ && key ~ /^[-0-9]/ ? json_item(value, json_int(key)) : json_field(value, json_text(key))
}

# Takes a container apart once, for a loop that reads many of its parts.
function json_table(value, table,    parts, labels, size, i) {
  delete table
  size = value ~ /^[[{]/ ? json_values(value, parts, labels) : 0
  if (value ~ /^[[]/) table["size"] = size
  for (i = 1; i <= size; i++) table[(i in labels) ? labels[i] : i] = parts[i]
}

function table_field(table, key) {
  key = json_from_text(key)
  return (key in table) ? table[key] : "null"
}

function table_item(table, at) {
  return ("size" in table) && (at = place_in(table["size"], at)) ? table[at] : "null"
}

function table_part(table, key) {
  return ("size" in table) && key ~ /^[-0-9]/ ? table_item(table, json_int(key)) : table_field(table, json_text(key))
}

function json_length(value,    parts) {
  if (value == "null") return json_refuse(value, "an array, an object or a string")
  return value ~ /^[[{]/ ? json_parts(value, parts) : text_length(json_text(value))
}

function json_from_items(items, size) {
  return "[" join(items, 1, size, ",") "]"
}

function json_from_members(members, size) {
  return "{" join(members, 1, size, ",") "}"
}

# Null counts as an empty object.
function json_put_field(value, key, part,    parts, size, at) {
  if (value != "null") json_expect_object(value)
  size = value ~ /^[{]/ ? json_parts(value, parts) : 0
  key = json_from_text(key) ":"
  for (at = 1; at <= size && !starts_with(parts[at], key);) at++
  parts[at] = key part
  return json_from_members(parts, at > size ? at : size)
}

function json_put_item(value, position, part,    parts, size, at) {
  if (value !~ /^[[]/) return json_refuse(value, "an array")
  size = json_parts(value, parts)
  if (!(at = place_in(size, position))) return fail("index " position " is outside a JSON array of length " size)
  parts[at] = part
  return json_from_items(parts, size)
}

function json_put_part(value, key, part) {
  if (value ~ /^[[]/ && key ~ /^[-0-9]/) return json_put_item(value, json_int(key), part)
  return json_put_field(value, json_text(key), part)
}
