# shellcheck shell=sh
# Reading YAML: its lines, and the five ways to write a scalar. Each take_ function gives a node of the tree.
# "outer_indent" is that of the block collection around the scalar, and further lines of it must be indented more.

# For awk: lines. "indent" is -1 at the end of the text and on a line of --- or ..., so those end every collection.
sh2_awk_yaml_lines='
  function mark_tokens(text) { gsub(/[ \t]+|[][{},:#"\047\\]/, "\377&\377", text); return text }
  function load_raw_line() {
    if (!next_line()) { line = ""; indent = -1; return 0 }
    refuse_controls()
    if (line ~ /^\357\273\277/) refuse_here("a byte-order mark stands inside the text; remove it")
    indent = line ~ /^(---|[.][.][.])([ \t]|$)/ ? -1 : match(line, /[^ ]/) ? RSTART - 1 : length(line)
    return 1
  }
  function start_line() { tokenize(); skip_blanks(); first_token = at }
  function load_line(    is_loaded) { is_loaded = load_raw_line(); start_line(); return is_loaded }
  function is_gap(text) { return text == "" || text ~ /^[ \t]/ }
  function at_comment() { return token[at] == "#" && (at == 1 || is_gap(token[at - 1])) }
  function at_line_end() { skip_blanks(); return token[at] == "" || at_comment() }
  function next_content() { while (at_line_end()) if (!load_line()) return }
  function newlines(count,    half) {
    if (count < 1) return ""
    half = newlines(int(count / 2))
    return half half (count % 2 ? "\\n" : "")
  }
  # Goes to the next line that is not blank, and gives the number of blank ones.
  function pass_blank_lines(    count) {
    while (load_line() && token[at] == "") if (line ~ /\t/ && indent <= outer_indent) break; else count++
    return count + 0
  }
  function folding(blank_lines) { return blank_lines ? newlines(blank_lines) : " " }'

# For awk: scalars without quotes, which the core schema makes null, booleans, numbers or text.
sh2_awk_yaml_plain='
  function is_flow_mark(text) { return flow_depth && text ~ /^[][{},]/ }
  function stands_alone() { return is_gap(token[at + 1]) || is_flow_mark(token[at + 1]) }
  function ends_plain() { return token[at] == "" || at_comment() || token[at] == ":" && stands_alone() || is_flow_mark(token[at]) }
  function check_plain_start() {
    if (token[at] ~ /^!/) refuse_here("tags, such as " shown(token[at]) ", are not supported; remove it, or put the text in quotes")
    if (token[at] == "?" && stands_alone()) refuse_here("explicit keys, which start with \"?\", are not supported")
    if (token[at] == "-" && stands_alone()) refuse_here("a list cannot start here; indent it on a line of its own, or put the text in quotes")
    if (token[at] ~ /^[][{},#&*|>%@\140]/ || ends_plain()) unexpected("a key or value", token[at] == "" ? "" : "; text that starts so needs quotes")
  }
  function plain_line(    from, last, text) {
    for (from = at; !ends_plain(); at++) if (!is_gap(token[at])) last = at
    text = join(token, from, last, "")
    # Copied from a web page, it looks like the indentation or the space after a colon.
    if (text ~ /(^-?|:)\302\240/) refuse_here("a no-break space stands where a space is meant; replace it, or put the text in quotes")
    return escaped(text)
  }
  function plain_number(text,    sign) {
    sign = text ~ /^-/ ? "-" : ""
    sub(/^[-+]?0*/, "", text)
    if (text !~ /[.][0-9]/) sub(/[.]/, ".0", text)
    return sign (text ~ /^[0-9]/ ? "" : "0") text
  }
  function resolved(text) {
    if (text ~ /^(~|null|Null|NULL)$/) return "null"
    if (text ~ /^(true|True|TRUE|false|False|FALSE)$/) return tolower(text)
    if (text ~ /^[-+]?([.][0-9]+|[0-9]+([.][0-9]*)?)([eE][-+]?[0-9]+)?$/) return plain_number(text)
    if (text ~ /^0(x[0-9A-Fa-f]+|o[0-7]+)$/) return from_base(text)
    if (text ~ /^([-+]?[.](inf|Inf|INF)|[.](nan|NaN|NAN))$/) refuse_here("JSON has no number for " text "; put it in quotes")
    return "\"" text "\""
  }
  function take_plain(    piece, pieces, blank_lines, text, node) {
    check_plain_start()
    piece[pieces = 1] = plain_line()
    while (token[at] == "") {
      blank_lines = pass_blank_lines()
      if (indent <= outer_indent || ends_plain()) break
      piece[++pieces] = folding(blank_lines) plain_line()
    }
    text = join(piece, 1, pieces, "")
    node = new_scalar(resolved(text))
    if (json[node] !~ /^"/ || text == "<<") written[node] = text
    return node
  }'

# For awk: scalars in single or double quotes.
sh2_awk_yaml_quoted='
  function at_quote() { return token[at] == "\"" || token[at] == "\047" }
  function continue_quoted(opened,    blank_lines) {
    blank_lines = pass_blank_lines()
    if (indent <= outer_indent) refuse_line(opened, "this quote is never closed, or its further lines are not indented")
    return blank_lines
  }
  function take_yaml_escape(opened,    code) {
    if (token[at + 1] == "") {
      if (continue_quoted(opened)) refuse_here("parsers disagree about a blank line after a backslash; write \\n in its place")
      return ""
    }
    code = take_escape()
    # As in JSON, two escapes may be the halves of one character.
    if (code >= 55296 && code < 56320 && token[at] == "\\" && token[at + 1] ~ /^u[dD][c-fC-F]/)
      code = 65536 + (code - 55296) * 1024 + take_escape() - 56320
    return escaped_code(code)
  }
  function take_quoted(    quote, opened, piece, pieces, kept) {
    opened = line_number
    for (quote = token[at++]; token[at] != quote || quote == "\047" && token[at + 1] == quote; kept = pieces) {
      # Blanks are dropped at the end of a line, so only those before something else are kept.
      while (token[at] ~ /^[ \t]/) piece[++pieces] = escaped(token[at++])
      if (token[at] == "") piece[pieces = kept + 1] = folding(continue_quoted(opened))
      else if (token[at] == "\\" && quote == "\"") piece[++pieces] = take_yaml_escape(opened)
      else if (token[at] != quote) piece[++pieces] = escaped(token[at++])
      else if (quote == "\047" && token[at + 1] == quote) { piece[++pieces] = quote; at += 2 }
    }
    at++
    return new_scalar("\"" join(piece, 1, pieces + 0, "") "\"")
  }
  BEGIN {
    format = "YAML"; ESCAPED_DIGITS["x"] = 2; ESCAPED_DIGITS["u"] = 4; ESCAPED_DIGITS["U"] = 8
    split("0 7 8 9 9 10 11 12 13 27 32 34 47 92 133 160 8232 8233", codes, " ")
    for (i = 1; i in codes; i++) ESCAPED_CODE[substr("0abt\tnvfre \"/\\N_LP", i, 1)] = codes[i] + 0
  }'

# For awk: literal (|) and folded (>) blocks of text.
sh2_awk_yaml_blocks='
  function take_block_header(    header) {
    if ((header = token[at++]) !~ /^.([-+]?[1-9]?|[1-9][-+])$/ || !at_line_end())
      refuse_here("a block of text starts on the line after " shown(substr(header, 1, 1)) "; other text that starts so needs quotes")
    return header
  }
  function take_block_scalar(    header, own, widest_blank, breaks, piece, pieces, text, was_folding, is_folding) {
    header = take_block_header()
    own = match(header, /[1-9]/) ? substr(header, RSTART, 1) + (outer_indent < 0 ? 0 : outer_indent) : -1
    while (load_raw_line()) {
      if (line !~ /[^ ]/ && (own < 0 || indent <= own)) {
        breaks += line_end != ""
        if (indent > widest_blank) widest_blank = indent
        continue
      }
      if (own < 0 && indent > outer_indent && widest_blank > (own = indent))
        refuse_here("a blank line above is indented more than the first line of this block; remove its spaces")
      if (own < 0 || indent < own) break
      text = substr(line, own + 1)
      # Lines are folded into one only if neither is indented further.
      is_folding = header ~ /^>/ && text !~ /^[ \t]/
      piece[++pieces] = (was_folding && is_folding ? folding(breaks - 1) : newlines(breaks)) escaped(text)
      breaks = 1; was_folding = is_folding
    }
    if (line ~ /^ *\t/) refuse_tab()
    start_line()
    text = header ~ /[+]/ ? newlines(breaks) : header ~ /-/ || !pieces ? "" : "\\n"
    return new_scalar("\"" join(piece, 1, pieces + 0, "") text "\"")
  }'
