# shellcheck shell=sh
# The JSON parser: RFC 8259 in, an indexed value out.

# Sets sh2_result to the value of the JSON text $1. awk reads it in pieces that lie between quotes.
# If $2 is "trusted", the script built the text itself, and its strings need not be UTF-8.
#: needs awk
sh2_json_parse() {
  sh2_result=$(
    sh2_write "$1 " | LC_ALL=C awk -v RS='"' -v marks="$sh2_json_marks" -v trusted="$2" \
      "$sh2_awk_join$sh2_awk_utf8$sh2_awk_json_escapes$sh2_awk_json_strings$sh2_awk_json_grammar$sh2_awk_json_document"
  ) || exit
  case $sh2_result in !*) sh2_json_fault "$1" "${sh2_result#?}" ;; esac
}

# For awk: the grammar. "want" is what may come next, and the parts of open containers wait in part[].
# shellcheck disable=SC2016 # The $0 is awk's.
sh2_awk_json_grammar='
  function refuse(at, why) { if (!fault) fault = "!" (read + at) " " why }
  function unexpected(at, found) {
    if (want == "more") want = closer == "" ? "the end of the text" : "\",\" or \"" closer "\""
    else want = want == "key" ? "a key in double quotes" : want == "colon" ? "\":\"" : "a value"
    refuse(at, "expected " want ", found " found)
  }
  # A repeated key keeps its first place and takes its last value.
  function add(text,    at) {
    want = "more"
    if (closer != "}") part[++top] = text
    else if ((at = place[depth name]) > base && at <= top && index(part[at], name) == 1) part[at] = name text
    else part[place[depth name] = ++top] = name text
  }
  function take(token, at,    mark) {
    if (token == "," && want == "more" && depth) want = closer == "}" ? "key" : "value"
    else if (token == ":" && want == "colon") want = "value"
    else if (token == closer && (want == "more" || top == base && want == (closer == "}" ? "key" : "value"))) {
      mark = top > base ? substr(marks, depth, 1) : ""
      token = (closer == "}" ? "{" : "[") mark join(part, base + 1, top, "," mark) closer
      # Long text is set aside under a number, or each level around it would copy it.
      if (length(token) > 2000) { aside[++asides] = token; token = "\036" asides "\036" }
      top = base; base = bases[depth]; name = names[depth]; closer = closers[depth--]
      add(token)
    } else if (want == "value" && (token == "{" || token == "[")) {
      closers[++depth] = closer; bases[depth] = base; names[depth] = name; base = top
      if (token == "{") { closer = "}"; want = "key" } else closer = "]"
    } else if (want == "value" && token ~ /^(-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?|true|false|null)$/) add(token)
    else unexpected(at, token ~ /[^!-~]/ ? "a character that JSON allows only in strings" : "\"" substr(token, 1, 30) "\"")
  }
  # Takes the tokens between two strings. It works through a window, to stay linear.
  function scan(text,    done, more, rest) {
    while ((more = substr(text, done + 1, 256)) != "") {
      done += length(more); rest = rest more
      for (; match(rest, /[][{},:]|[^][{},: \t\r\n]+/) && RSTART + RLENGTH <= length(rest); rest = substr(rest, RSTART + RLENGTH))
        take(substr(rest, RSTART, RLENGTH), done - length(rest) + RSTART)
    }
  }
  # Takes the piece in $0, and the string after it.
  function take_piece(    from) {
    # What usually lies between two strings needs no scan.
    if (want == "colon" && ($0 == ":" || $0 == ": ")) want = "value"
    else if (want == "more" && depth && ($0 == "," || /^,[ \r\n]*$/)) want = closer == "}" ? "key" : "value"
    else if (want == "colon" && /^: ?(0|[1-9][0-9]*|true|false|null),[ \r\n]*$/) {
      from = index($0, ": ") + 2; add(substr($0, from, index($0, ",") - from)); want = "key"
    } else if (/^[][{},:]+$/ && length($0) < 99) for (from = 1; from <= length($0); from++) take(substr($0, from, 1), from)
    else scan($0 " ")
    read += length($0) + 1; opened = 0
    if (!next_piece()) return
    if (want != "key" && want != "value") unexpected(0, "a string")
    opened = read
    string = /[\001-\037\\\200-\377]/ ? unusual() : $0
    read += length($0) + 1
    if (want == "key") { name = "\"" string "\":"; want = "colon" } else add("\"" string "\"")
  }'

# For awk: reads its whole input as one value.
sh2_awk_json_document='
  function next_piece() { return (getline) > 0 }
  NR == 1 {
    want = "value"; depth = top = base = 0; sub(/^\357\273\277/, "")
    if (/^(\377\376|\376\377)/) refuse(1, "the text is UTF-16; convert it to UTF-8, as iconv does")
  }
  !fault { take_piece() }
  END {
    if (opened) refuse(opened - read, "this string is never closed")
    if (depth || want != "more") unexpected(-1, "the end of the text")
    if (fault) print fault
    else while (top) {
      if ((i = split(part[top--], piece, "\036")) == 1) printf "%s", piece[1]
      else for (; i; i--) part[++top] = i % 2 ? piece[i] : aside[piece[i]]
    }
  }'

# For awk: unusual() checks a string that has escapes or is not ASCII, and spells it as JSON.stringify does.
# shellcheck disable=SC2016 # The $0 is awk's.
sh2_awk_json_strings='
  function unusual(    out, n, piece, pieces, i, at, code, low) {
    for (;;) {
      if (match($0, /[\001-\037]/)) {
        if (substr($0, RSTART, 1) ~ /[\r\n]/) refuse(opened - read, "this string is not closed on its line")
        refuse(RSTART, "a tab or control character in a string must be escaped")
      }
      if (!trusted && /[\200-\377]/ && (at = utf8_end($0, 1)) <= length($0)) refuse(at, "this byte is not UTF-8; convert the text, as iconv does")
      pieces = split($0, piece, "\\")
      at = length(out[++n] = piece[1]) + 1
      for (i = 2; i <= pieces; at += length(piece[i++]) + 1) {
        if (piece[i] == "" && i == pieces) break
        if (piece[i] == "") { out[++n] = "\\\\" piece[++i]; at++ }
        else if (piece[i] ~ /^[bfnrt]/) out[++n] = "\\" piece[i]
        else if (piece[i] ~ /^\//) out[++n] = piece[i]
        else if ((code = hex(piece[i])) < 0) refuse(at, "this is no escape of JSON; write a backslash as \\\\")
        else if (int(code / 1024) == 54 && length(piece[i]) == 5 && i < pieces && int((low = hex(piece[i + 1])) / 1024) == 55) {
          out[++n] = spell(65536 + code % 1024 * 1024 + low % 1024) substr(piece[++i], 6); at += 6
        } else out[++n] = spell(code) substr(piece[i], 6)
      }
      if (i > pieces) return join(out, 1, n, "")
      # The last backslash escapes the quote, so the string goes on.
      out[++n] = "\\\""; read += length($0) + 1
      if (!next_piece()) return
    }
  }
  function hex(text,    i, code) {
    for (i = 2; i <= 5; i++) code = code * 16 + index("123456789abcdef", tolower(substr(text, i, 1)))
    return text ~ /^u[0-9a-fA-F][0-9a-fA-F][0-9a-fA-F][0-9a-fA-F]/ ? code : -1
  }
  function spell(code,    text, room) {
    if (!code || int(code / 2048) == 27) return sprintf("\\u%04x", code)
    if (code < 128) return ((text = sprintf("%c", code)) in escape) ? escape[text] : text
    for (room = 64; code >= room; room /= 2) { text = sprintf("%c", 128 + code % 64) text; code = int(code / 64) }
    return sprintf("%c", 256 - 2 * room + code) text
  }'

# Fails with the line and column of a fault in the JSON text $1. $2 is its byte's number, then its cause.
sh2_json_fault() {
  sh2_result=$(sh2_write "$1 " | LC_ALL=C awk -v at="${2%% *}" '
    NR == 1 { sub(/^\357\273\277/, "") }
    at > 0 { line = NR; before = substr($0, 1, at - 1); at -= length($0) + 1 }
    END { gsub(/[\200-\277]/, "", before); print "line " line ", column " length(before) + 1 }')
  sh2_fail 1 "invalid JSON at $sh2_result: ${2#* }"
}
