# shellcheck shell=sh
# What the readers of TOML and YAML share. Each cuts a line into tokens, builds a tree, and prints that as JSON text.

# Sets sh2_result to the value that the reader $2 finds in the text $1. $3 is its ARGV.
sh2_parse_document() {
  sh2_document_prepare && sh2_parse_with "$1" "$sh2_document_tools$2" "$3" && sh2_json_parse "$sh2_result"
}

# Sets sh2_result to the value that the reader $3 finds in the file $1, whose encoding is $2.
sh2_read_document() {
  sh2_document_prepare && sh2_read_with "$1" "$2" "$sh2_document_tools$3" && sh2_json_parse "$sh2_result"
}

# Sets sh2_document_tools to the awk functions that both formats use.
sh2_document_prepare() {
  sh2_document_tools=$sh2_awk_join$sh2_awk_shown$sh2_awk_code_points$sh2_awk_integer
  sh2_document_tools=$sh2_document_tools$sh2_awk_tokens$sh2_awk_scalars$sh2_awk_tree
}

# For awk: tokenize() cuts the line into token[], of which "at" is the next, and "" the last. A token is a run of
# blanks, one character that the format sets apart in mark_tokens(), or a run of others.
sh2_awk_tokens='
  # Some awks measure the whole text at each match, so a long one is taken by halves.
  function marked(text,    half) {
    if ((half = int(length(text) / 2)) < 500) return mark_tokens(text)
    return marked(substr(text, 1, half)) marked(substr(text, half + 1))
  }
  function tokenize(    part, parts, i, count) {
    parts = split(marked(line), part, "\377")
    for (i = 1; i <= parts; i++) if (part[i] != "") token[++count] = part[i] ""
    token[count + 1] = token[count + 2] = ""; at = 1
  }
  function skip_blanks() { while (token[at] ~ /^[ \t]/) at++ }
  function refuse_here(cause) { refuse_line(line_number, cause) }
  function unexpected(wanted, advice) {
    refuse_here("expected " wanted ", found " (token[at] == "" ? "the end of the line" : shown(token[at])) advice)
  }
  function refuse_controls() {
    if (line ~ /[\001-\010\013-\037\177]/) refuse_here("a control character must be written as an escape, inside double quotes")
  }'

# For awk: strings and numbers as JSON spells them. A format lists its escapes in ESCAPED_CODE[] and ESCAPED_DIGITS[].
sh2_awk_scalars='
  function escaped(text,    half) {
    if (text !~ /["\\\t]/) return text
    if ((half = int(length(text) / 2)) >= 500) return escaped(substr(text, 1, half)) escaped(substr(text, half + 1))
    gsub(/["\\]/, "\\\\&", text); gsub(/\t/, "\\t", text)
    return text
  }
  function escaped_code(code) {
    if (code > 1114111 || code >= 55296 && code < 57344) refuse_here("this escape names no character")
    return code == 10 ? "\\n" : code < 32 && code != 9 ? sprintf("\\u%04x", code) : escaped(in_utf8(code))
  }
  function digit_value(digits, i) { return index("123456789abcdef", tolower(substr(digits, i, 1))) }
  # Takes a backslash and what it escapes, and gives the code point.
  function take_escape(    letter, digits, code, i) {
    letter = substr(token[++at], 1, 1)
    if (letter in ESCAPED_CODE) code = ESCAPED_CODE[letter]
    else if (letter in ESCAPED_DIGITS) {
      digits = substr(token[at], 2, ESCAPED_DIGITS[letter])
      if (length(digits) < ESCAPED_DIGITS[letter] || digits ~ /[^0-9A-Fa-f]/)
        refuse_here("\\" letter " needs " ESCAPED_DIGITS[letter] " hexadecimal digits; write a backslash as \\\\")
      for (i = 1; i <= length(digits); i++) code = code * 16 + digit_value(digits, i)
    } else refuse_here("this is no escape of " format "; write a backslash as \\\\, or use single quotes")
    if ((token[at] = substr(token[at], 2 + length(digits))) == "") at++
    return code
  }
  function checked_integer(digits, text) {
    return (digits = as_integer(digits)) != "" ? digits : refuse_here(shown(text) " needs more than 64 bits; put it in quotes")
  }
  # A number that starts with 0x, 0o or 0b. awk is exact only up to 53 bits, so the last nine digits are kept apart.
  function from_base(text,    base, i, high, low) {
    base = text ~ /^0x/ ? 16 : text ~ /^0o/ ? 8 : 2
    for (i = 3; i <= length(text) && high < 1e11; i++) {
      low = low * base + digit_value(text, i)
      high = high * base + int(low / 1e9); low %= 1e9
    }
    return checked_integer(sprintf("%.0f%09d", high, low), text)
  }'

# For awk: the tree. A node has json[], which is a scalar, "[" or "{". Its parts have a key, which is "" in an array.
# The limit on nesting keeps the recursion within the small stack of mawk.
sh2_awk_tree='
  function new_node(text) { json[++nodes] = text; return nodes }
  function check_depth(levels) { if (levels > 100) refuse_here("the data is nested more than 100 levels deep") }
  function member(node, key) { return (node, key) in place_of ? part_of[node, place_of[node, key]] : 0 }
  function put(node, key, part,    place) {
    place = (node, key) in place_of ? place_of[node, key] : ++size[node]
    if (key != "") { place_of[node, key] = place; key_of[node, place] = key }
    return part_of[node, place] = part
  }
  function print_json(node,    i) {
    printf "%s", json[node]
    if (json[node] != "[" && json[node] != "{") return
    for (i = 1; i <= size[node]; i++) {
      printf "%s%s", (i > 1 ? "," : ""), (json[node] == "{" ? key_of[node, i] ":" : "")
      print_json(part_of[node, i])
    }
    printf "%s", (json[node] == "{" ? "}" : "]")
  }'
