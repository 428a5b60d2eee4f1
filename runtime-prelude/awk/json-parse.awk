# The JSON parser. It gives the slot and the messages that the shell's does: see docs/data-formats.md.
# "json_want" is what may come next, and the parts of open containers wait in json_stack[].

# Gives the byte that stands before each part of a container at this depth, if there is one.
function json_mark(depth) {
  return substr("\002\003\004\005\006\007\010\016\017\020\021\022\023\024\025\026\027\030\031\032\034\035", depth, 1)
}

# For a message, the text may be from the file at a path, and may be just one of its lines.
function json_parse(text, path, number,    value) {
  if (json_shapes != "" && text ~ json_shapes) return text
  if (length(text) > 9999 && (value = json_read_table(text)) != "") return value
  if (!number && text ~ /^\357\273\277/) text = substr(text, 4)
  if ((value = json_read(text)) == "")
    return fail((path == "" ? "" : "cannot read \"" path "\": ") "invalid JSON at " json_place(text, number) ": " json_fault)
  # Learning a shape takes as long as reading some dozens of values.
  if (++json_texts_read % 50 == 0) json_learn(text, value)
  return value
}

# Gives the value of the text, or "". It cuts the text at quotes, so every other piece is a string.
function json_read(text,    pieces, gap, string, colon) {
  json_want = "value"; json_closer = json_fault = ""; json_depth = json_top = json_base = 0
  if (json_keys_seen > 9999) { delete json_place_of; json_keys_seen = 0 }
  pieces = cut(text " ", "\"", json_piece); json_at = 1
  if (text ~ /^(\377\376|\376\377)/) json_refuse_at(1, "the text is UTF-16; convert it to UTF-8, as iconv does")
  for (; json_fault == ""; json_at++) {
    # What usually lies between two strings needs no scan.
    gap = json_piece[json_at]
    if (json_want == "colon" && (gap == ":" || gap == ": ")) json_want = "value"
    else if (json_want == "more" && json_closer == "}" && gap ~ /^,[ \r\n]*$/) json_want = "key"
    else if (json_want == "colon" && gap ~ /^: ?(0|[1-9][0-9]*|true|false|null),[ \r\n]*$/) {
      colon = index(gap, ": ") + 2; json_add(substr(gap, colon, index(gap, ",") - colon)); json_want = "key"
    } else json_scan(gap " ")
    if (json_at == pieces) break
    string = json_piece[json_opened = ++json_at]
    if (json_want != "key" && json_want != "value") json_unexpected(0, "a string")
    if (string ~ /[\001-\037\\\200-\377]/) string = json_unusual(pieces)
    if (json_at == pieces) { json_at = json_opened; json_refuse_at(0, "this string is never closed") }
    if (json_want == "key") { json_name = "\"" string "\":"; json_want = "colon" } else json_add("\"" string "\"")
  }
  if (json_depth || json_want != "more") json_unexpected(length(json_piece[json_at]), "the end of the text")
  return json_fault == "" ? json_stack[1] : ""
}

# Takes the tokens between two strings. It works through a window, to stay linear.
function json_scan(text,    done, more, rest) {
  while (json_fault == "" && (more = substr(text, done + 1, 256)) != "") {
    done += length(more); rest = rest more
    for (; match(rest, /[][{},:]|[^][{},: \t\r\n]+/) && RSTART + RLENGTH <= length(rest); rest = substr(rest, RSTART + RLENGTH))
      json_take(substr(rest, RSTART, RLENGTH), done - length(rest) + RSTART)
  }
}

function json_take(token, at,    mark) {
  if (token == "," && json_want == "more" && json_depth) json_want = json_closer == "}" ? "key" : "value"
  else if (token == ":" && json_want == "colon") json_want = "value"
  else if (token == json_closer && (json_want == "more" || json_top == json_base && json_want == (token == "}" ? "key" : "value"))) {
    mark = json_top > json_base ? json_mark(json_depth) : ""
    token = (token == "}" ? "{" : "[") mark join(json_stack, json_base + 1, json_top, "," mark) token
    json_top = json_base; json_base = json_bases[json_depth]; json_name = json_names[json_depth]
    json_closer = json_closers[json_depth--]
    json_add(token)
  } else if (json_want == "value" && (token == "{" || token == "[")) {
    json_closers[++json_depth] = json_closer; json_bases[json_depth] = json_base; json_names[json_depth] = json_name
    json_base = json_top
    if (token == "{") { json_closer = "}"; json_want = "key" } else json_closer = "]"
  } else if (json_want == "value" && token ~ /^(-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?|true|false|null)$/) json_add(token)
  else if (json_want == "value" && json_closer == "]" && (token in json_rows))
    json_add(replace(json_rows[token], "\036", json_mark(json_depth)))
  else json_unexpected(at, token ~ /[^!-~]/ ? "a character that JSON allows only in strings" : "\"" substr(token, 1, 30) "\"")
}

# A repeated key keeps its first place and takes its last value.
function json_add(text,    at) {
  json_want = "more"
  if (json_closer != "}") json_stack[++json_top] = text
  else if ((at = json_place_of[json_depth json_name]) > json_base && at <= json_top && index(json_stack[at], json_name) == 1)
    json_stack[at] = json_name text
  else {
    json_keys_seen += !at
    json_place_of[json_depth json_name] = ++json_top; json_stack[json_top] = json_name text
  }
}

# Checks a string that has escapes or is not ASCII, and spells it as JSON.stringify does.
function json_unusual(pieces,    text, out, size, part, parts, i, at, code, low) {
  for (; json_fault == ""; json_at++) {
    if (match(text = json_piece[json_at], /[\001-\037]/)) {
      if (substr(text, RSTART, 1) !~ /[\r\n]/) return json_refuse_at(RSTART, "a tab or control character in a string must be escaped")
      json_at = json_opened
      return json_refuse_at(0, "this string is not closed on its line")
    }
    if (text ~ /[\200-\377]/ && (at = end_of_utf8(text, 1)) <= length(text))
      json_refuse_at(at, "this byte is not UTF-8; convert the text, as iconv does")
    parts = cut(text, "\\", part)
    at = length(out[++size] = part[1]) + 1
    for (i = 2; i <= parts; at += length(part[i++]) + 1) {
      if (part[i] == "" && i == parts) break
      if (part[i] == "") { out[++size] = "\\\\" part[++i]; at++ }
      else if (part[i] ~ /^[bfnrt]/) out[++size] = "\\" part[i]
      else if (part[i] ~ /^\//) out[++size] = part[i]
      else if ((code = json_code(part[i])) < 0) json_refuse_at(at, "this is no escape of JSON; write a backslash as \\\\")
      else if (int(code / 1024) == 54 && length(part[i]) == 5 && i < parts && int((low = json_code(part[i + 1])) / 1024) == 55) {
        out[++size] = json_spelling(65536 + code % 1024 * 1024 + low % 1024) substr(part[++i], 6); at += 6
      } else out[++size] = json_spelling(code) substr(part[i], 6)
    }
    if (i > parts || json_at == pieces) return join(out, 1, size, "")
    # The last backslash escapes the quote, so the string goes on.
    out[++size] = "\\\""
  }
}

# Gives the number that a text such as u00e9 starts with, or -1.
function json_code(text,    i, code) {
  if (text !~ /^u[0-9a-fA-F][0-9a-fA-F][0-9a-fA-F][0-9a-fA-F]/) return -1
  for (i = 2; i <= 5; i++) code = code * 16 + index("123456789abcdef", tolower(substr(text, i, 1)))
  return code
}

function json_spelling(code,    text, room) {
  if (!code || int(code / 2048) == 27) return sprintf("\\u%04x", code)
  if (code < 128) return json_escape(sprintf("%c", code))
  for (room = 64; code >= room; room /= 2) { text = sprintf("%c", 128 + code % 64) text; code = int(code / 64) }
  return sprintf("%c", 256 - 2 * room + code) text
}

# Notes the first fault, at a byte of the piece that is being read.
function json_refuse_at(at, cause) {
  if (json_fault == "") { json_fault = cause; json_fault_piece = json_at; json_fault_byte = at }
}

function json_unexpected(at, found,    wanted) {
  if (json_want == "more") wanted = json_closer == "" ? "the end of the text" : "\",\" or \"" json_closer "\""
  else wanted = json_want == "key" ? "a key in double quotes" : json_want == "colon" ? "\":\"" : "a value"
  json_refuse_at(at, "expected " wanted ", found " found)
}

# Gives the line and column of the fault.
function json_place(text, number,    at, i, part) {
  for (i = 1; i < json_fault_piece; i++) at += length(json_piece[i]) + 1
  i = split(substr(text, 1, at + json_fault_byte - 1) " ", part, "\n")
  gsub(/[\200-\277]/, "", part[i])
  return "line " (number ? number : i) ", column " length(part[i])
}

# Rows of data are mostly alike. If the text is a compact object with plain keys, this adds a pattern for every such
# object to json_shapes. Whatever matches is valid, and is its own slot. Only gawk is quick with such a pattern.
function json_learn(text, value,    scalar, part) {
  if (!is_gawk() || json_shapes_known >= 4 || length(text) > 999 || text != json_plain(value)) return
  scalar = "(\"[] !#-[^-~]*\"|-?(0|[1-9][0-9]*)([.][0-9]+)?|true|false|null)"
  part = "(" scalar "|[[](" scalar "(," scalar ")*)?[]])"
  gsub(":" part, ":=", text)
  if (text !~ /^[{]("[-A-Za-z0-9_]+":(=|[{]("[-A-Za-z0-9_]+":=,?)*[}]),?)+[}]$/) return
  gsub(/[{}]/, "[&]", text)
  json_shapes = (json_shapes_known++ ? json_shapes "|" : "") "^" replace(text, "=", part) "$"
}

# Reads a long text with each run of rows of a known shape as one token. Gives "" if that does not work out.
function json_read_table(text,    part, parts, i, row, run, size, out, count, value) {
  if (!is_gawk() || index(text, "\036") || (parts = cut(text, "},{", part)) < 50) return ""
  row = "{" part[2] "}"
  if (json_shapes == "" || row !~ json_shapes) json_learn(row, json_read(row))
  if (json_shapes == "") return ""
  out[++count] = part[1] "}"
  for (i = 2; i <= parts; i++) {
    row = "{" part[i] (i < parts ? "}" : "")
    if (i < parts && row ~ json_shapes) { run[++size] = row; continue }
    if (size) { out[++count] = "\036" i; json_rows["\036" i] = join(run, 1, size, ",\036") }
    out[++count] = row; size = 0
  }
  value = json_read(join(out, 1, count, ","))
  delete json_rows
  return value
}
