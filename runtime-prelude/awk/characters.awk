# Text as code points. A character is a UTF-8 lead byte with the continuation bytes after it, or any other single byte.

function one_byte_each(text) {
  if (text ~ /[\200-\377]/) gsub(/[\300-\377][\200-\277]*|[\200-\277]/, "\032", text)
  return text
}

function text_length(text) {
  return length(one_byte_each(text))
}

function characters(text, list,    bytes_in_all, byte, i, is_open, size) {
  bytes_in_all = split(text, byte, "")
  for (i = 1; i <= bytes_in_all; i++) {
    if (is_open && byte[i] ~ /[\200-\277]/) list[size] = list[size] byte[i]
    else is_open = (list[++size] = byte[i] "") >= "\300"
  }
  return size + 0
}

function text_index(text, part) {
  return contains(text, part) ? text_length(part_before(text, part)) : -1
}

function text_slice(text, start, end,    is_ascii, size, list) {
  size = (is_ascii = text !~ /[\200-\377]/) ? length(text) : characters(text, list)
  start = bound(size, start); end = bound(size, end)
  return end <= start ? "" : is_ascii ? substr(text, start + 1, end - start) : join(list, start + 1, end, "")
}

function text_reverse(text,    list, size, i, backwards) {
  size = characters(text, list)
  for (i = 1; i <= size; i++) backwards[i] = list[size + 1 - i]
  return join(backwards, 1, size, "")
}

# Gives the place of the first byte from "at" on that is not UTF-8, or one past the end.
function end_of_utf8(text, at,    piece) {
  while ((piece = substr(text, at, 512)) != "") {
    if (!match(piece, /^([^\200-\377]|([\302-\337]|\340[\240-\277]|\355[\200-\237]|([\341-\354\356\357]|\360[\220-\277]|[\361-\363][\200-\277]|\364[\200-\217])[\200-\277])[\200-\277])+/)) break
    at += RLENGTH
  }
  return at
}
