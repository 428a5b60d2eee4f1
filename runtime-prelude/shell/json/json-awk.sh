# shellcheck shell=sh
# What the awk programs for JSON, YAML, TOML and CSV share. None recurses with the data, since
# some awks have a small stack.

# For awk: join() joins part[from] to part[to]. It works by halves, as appending copies.
sh2_awk_join='
  function join(part, from, to, gap,    text) {
    if (to - from > 32) return join(part, from, text = int((from + to) / 2), gap) gap join(part, text + 1, to, gap)
    for (text = from > to ? "" : part[from]; ++from <= to;) text = text gap part[from]
    return text
  }'

# For awk: utf8_end() gives the place of the first byte from "at" on that is not UTF-8, or one past the end.
sh2_awk_utf8='
  function utf8_end(text, at,    window) {
    while ((window = substr(text, at, 512)) != "") {
      if (window !~ /[\200-\377]/) RLENGTH = length(window)
      else if (!match(window, /^([^\200-\377]|([\302-\337]|\340[\240-\277]|\355[\200-\237]|([\341-\354\356\357]|\360[\220-\277]|[\361-\363][\200-\277]|\364[\200-\217])[\200-\277])[\200-\277])+/)) break
      at += RLENGTH
    }
    return at
  }'

# For awk, with join(): json_nodes() lists the values in compact JSON, each before its parts, and gives their number.
# Node i has value[i] (a scalar, "[" or "{"), key[i] in an object, parent[i], and last[i], the last node inside it.
sh2_awk_json_nodes='
  function json_nodes(text,    piece, pieces, i, first, from, window, at, char, word, name, inside, n) {
    pieces = split(text " ", piece, "\"")
    for (i = 1; i <= pieces; i++) {
      for (from = 1; (window = substr(piece[i], from, 512)) != ""; from += 512) {
        for (at = 1; (char = substr(window, at, 1)) != ""; at++) {
          if (char == ":") { name = word; word = ""; continue }
          if (!index(",]} ", char)) word = word char
          if (word == "" ? !index("]}", char) : !index(",[]{} ", char)) continue
          if (word != "") { value[++n] = word; key[n] = name; parent[n] = inside + 0; last[n] = n; word = name = "" }
          if (index("[{", char)) inside = n
          if (index("]}", char)) { last[inside] = n; inside = parent[inside] }
        }
      }
      if (i == pieces) return n
      for (first = ++i; piece[i] ~ /\\$/ && match(piece[i], /\\+$/) && RLENGTH % 2;) i++
      word = "\"" join(piece, first, i, "\"") "\""
    }
  }'

# For awk: json_path() gives the path of a node, such as .users[1].port.
sh2_awk_json_path='
  function json_path(i,    path, sibling, at) {
    for (; parent[i]; i = parent[i]) {
      at = 0
      for (sibling = parent[i] + 1; sibling < i; sibling = last[sibling] + 1) at++
      if (key[i] ~ /^"[A-Za-z_][A-Za-z0-9_]*"$/) path = "." substr(key[i], 2, length(key[i]) - 2) path
      else path = "[" (key[i] == "" ? at : key[i]) "]" path
    }
    return path
  }'

# Runs awk as sh2_awk does, for a program that prints = and its result, or else why it fails.
sh2_awk_or_fail() {
  sh2_awk "$@"
  case $sh2_result in
    =*) sh2_result=${sh2_result#?} ;;
    *) sh2_fail 1 "$sh2_result" ;;
  esac
}
