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
      if (window !~ /[\200-\377]/) { at += length(window); continue } #: if sh2_awk_lines
      if (!match(window, /^([^\200-\377]|([\302-\337]|\340[\240-\277]|\355[\200-\237]|([\341-\354\356\357]|\360[\220-\277]|[\361-\363][\200-\277]|\364[\200-\217])[\200-\277])[\200-\277])+/)) break
      at += RLENGTH
    }
    return at
  }'

# For awk: escape[] has the JSON escape of each character that needs one.
sh2_awk_json_escapes='
  BEGIN {
    for (i = 1; i < 32; i++) escape[sprintf("%c", i)] = sprintf("\\u%04x", i)
    for (i = 1; i < 8; i++) escape[substr("\b\f\n\r\t\"\\", i, 1)] = "\\" substr("bfnrt\"\\", i, 1)
  }'

# For awk: json_unquote() gives the text of a JSON string, or sets "nul" to why it has none.
# Half of a surrogate pair becomes U+FFFD.
sh2_awk_json_unquote=$sh2_awk_json_escapes'
  function json_unquote(text,    char) {
    text = substr(text, 2, length(text) - 2)
    if (!index(text, "\\")) return text
    # An escaped backslash waits as \! until the end, so that it starts no other escape.
    gsub(/\\\\/, "\\!", text)
    if (text ~ /\\u0000/) nul = "a JSON string holds \\u0000, which text cannot hold"
    gsub(/\\ud.../, "\357\277\275", text)
    for (char in escape) if (index(text, escape[char])) gsub("\\" escape[char], char, text)
    gsub(/\\!/, "\\", text)
    return text
  }'

# For awk: read_shape() reads a type as the source spells it, such as list<{ id: int, name: string? }>, and numbers
# its parts. Each has a kind[]. The items of a list or map have the next number, and a record has size[] fields.
sh2_awk_shapes='
  function read_shape(text) { gsub(/[<,:]/, " ", text); gsub(/[>?]/, " &", text); split(text, kind, " "); return next_shape() }
  function next_shape(    shape, i) {
    if (kind[shape = ++word] ~ /list|map/) { next_shape(); word++ }
    while (kind[shape] == "{" && kind[++word] != "}") { name[shape, size[shape] = ++i] = kind[word]; field[shape, i] = next_shape() }
    word += optional[shape] = kind[word + 1] == "?"
    return shape
  }'

# For awk: json_nodes() lists the values in compact JSON, each before its parts, and gives their number.
# Node i has value[i] (a scalar, "[" or "{"), key[i] in an object, parent[i], and last[i], the last node inside it.
sh2_awk_json_nodes=$sh2_awk_join'
  function json_node(word) {
    if (word == "]" || word == "}") { last[inside] = nodes; inside = parent[inside] }
    else if (word != "") {
      value[++nodes] = word; parent[nodes] = inside + 0; last[nodes] = nodes
      if (word == "[" || word == "{") inside = nodes
    }
  }
  function json_nodes(text,    piece, pieces, i, first, word, words, j) {
    pieces = split(text, piece, "\"")
    for (i = 1; ; i++) {
      gsub(/[][{}]/, ",&,", piece[i]); words = split(piece[i], word, ",")
      for (j = 1; j <= words; j++) json_node(word[j] "")
      if (i >= pieces) return nodes
      for (first = ++i; match(piece[i], /\\+$/) && RLENGTH % 2;) i++
      text = "\"" join(piece, first, i, "\"") "\""
      if (sub(/^:/, "", piece[i + 1])) key[nodes + 1] = text
      else json_node(text)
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
