# Searching, cutting and making text. Awks differ over index() with an empty text, so it never gets one.

function contains(text, part) {
  return part == "" || index(text, part) > 0
}

function starts_with(text, prefix) {
  return substr(text, 1, length(prefix)) == prefix ""
}

function ends_with(text, suffix) {
  return substr(text, length(text) - length(suffix) + 1) == suffix ""
}

function part_before(text, separator,    at) {
  at = separator == "" ? 1 : index(text, separator)
  return at ? substr(text, 1, at - 1) : text
}

function part_after(text, separator,    at) {
  at = separator == "" ? 1 : index(text, separator)
  return at ? substr(text, at + length(separator)) : ""
}

# Splits at a literal separator, and gives the number of parts. It works through a window, to stay linear.
function cut(text, separator, parts,    from, piece, rest, at, size) {
  # To split(), a space means any run of blanks. The original awk also splits at a newline.
  if (length(separator) == 1 && separator != " " && text != "" && !index(text, "\n")) return split(text, parts, separator)
  delete parts
  for (from = 1; (piece = substr(text, from, 4096)) != ""; from += 4096)
    for (rest = rest piece; (at = index(rest, separator)); rest = substr(rest, at + length(separator)))
      parts[++size] = substr(rest, 1, at - 1)
  parts[++size] = rest ""
  return size
}

function cut_at_spaces(text, parts) {
  if (text !~ /^$|^ |  | $|[\t-\r]/) return split(text, parts, " ")
  return cut(text, " ", parts)
}

function split_text(text, separator, parts) {
  return separator == "" ? characters(text, parts) : cut(text, separator, parts)
}

function lines(text, parts,    size) {
  size = split(text, parts, "\n")
  return size - (size && parts[size] == "")
}

function words(text, parts) {
  gsub(/[\t-\r]|\357\273\277/, " ", text)
  return split(text, parts, " ")
}

function replace(text, old, new,    parts, size) {
  if (old == "" || !index(text, old)) return text
  size = cut(text, old, parts)
  return join(parts, 1, size, new)
}

function trim_start(text) {
  sub(/^([ \t-\r]|\357\273\277)+/, "", text)
  return text
}

function trim_end(text) {
  if (text ~ /[ \t-\r\277]$/) sub(/([ \t-\r]|\357\273\277)+$/, "", text)
  return text
}

function trim(text) {
  return text ~ /^[ \t-\r\357]|[ \t-\r\277]$/ ? trim_end(trim_start(text)) : text
}

function first_filled(text, fallback) {
  return text == "" ? fallback : text
}

function repeat(text, count,    all) {
  for (count += 0; count >= 1; count = int(count / 2)) {
    if (count % 2) all = all text
    text = text text
  }
  return all ""
}

function padding(text, width, fill) {
  width -= text_length(text)
  return length(fill) == 1 ? repeat(fill, width) : text_slice(repeat(fill, width), 0, width)
}

function pad_start(text, width, fill) {
  return padding(text, width, fill) text
}

function pad_end(text, width, fill) {
  return text padding(text, width, fill)
}

function indent(text, spaces) {
  gsub(/[^\n]+/, repeat(" ", spaces) "&", text)
  return text
}

function compare_texts(a, b) {
  return (a "" > b "") - (a "" < b "")
}

function shell_quote(text) {
  return "\047" replace(text, "\047", "\047\\\047\047") "\047"
}

function strip_prefix(text, prefix) {
  return starts_with(text, prefix) ? substr(text, length(prefix) + 1) : text
}

function strip_suffix(text, suffix) {
  return ends_with(text, suffix) ? substr(text, 1, length(text) - length(suffix)) : text
}

# Gives the place of the last separator in the text, or 0.
function last_place_of(text, separator,    at) {
  if (!contains(text, separator)) return 0
  for (at = length(text) - length(separator) + 1; substr(text, at, length(separator)) != separator "";) at--
  return at
}

function before_last(text, separator,    at) {
  return (at = last_place_of(text, separator)) ? substr(text, 1, at - 1) : text
}

function after_last(text, separator,    at) {
  return (at = last_place_of(text, separator)) ? substr(text, at + length(separator)) : ""
}
