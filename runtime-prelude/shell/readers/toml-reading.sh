# shellcheck shell=sh
# Reading TOML 1.0.

# Sets sh2_result to the value of the TOML text $1.
sh2_toml_parse() {
  sh2_parse_document "$1" "$sh2_awk_toml_scalars$sh2_awk_toml_tables"
}

# Sets sh2_result to the value of the TOML file $1, whose encoding is $2.
sh2_toml_read() {
  sh2_read_document "$1" "$2" "$sh2_awk_toml_scalars$sh2_awk_toml_tables"
}

# For awk: lines, strings, numbers and dates.
sh2_awk_toml_scalars='
  function mark_tokens(text) { gsub(/[ \t]+|[][{},=#"\047.\\]/, "\377&\377", text); return text }
  function load_line() {
    if (!next_line()) return 0
    refuse_controls()
    if (line_end == "\r" && !is_file) refuse_here("a carriage return stands alone; end lines with LF or CRLF")
    tokenize()
    return 1
  }
  function at_line_end() { skip_blanks(); return token[at] == "" || token[at] == "#" }
  function at_quote() { return token[at] == "\"" || token[at] == "\047" }
  # A backslash at the end of a line takes all blanks and line ends after it away.
  function took_line_join(    from) {
    from = at++
    skip_blanks()
    if (token[at] != "") { at = from; return 0 }
    while (token[at] == "" && load_line()) skip_blanks()
    return 1
  }
  function take_string(may_be_long,    quote, opened, is_long, piece, pieces, quotes) {
    quote = token[at++]; opened = line_number
    if ((is_long = may_be_long && token[at] == quote && token[at + 1] == quote) && token[at += 2] == "") load_line()
    for (;;) {
      if (token[at] == "") {
        if (!is_long || !load_line()) refuse_line(opened, "this string is never closed")
        piece[++pieces] = "\\n"
      } else if (token[at] == quote) {
        if (!is_long) { at++; break }
        # Up to two quotes before the closing three belong to the string.
        for (quotes = 0; token[at] == quote && quotes < 5; quotes++) at++
        piece[++pieces] = escaped(substr(quote quote, 1, quotes % 3))
        if (quotes >= 3) break
      } else if (token[at] != "\\" || quote != "\"") piece[++pieces] = escaped(token[at++])
      else if (!is_long || !took_line_join()) piece[++pieces] = escaped_code(take_escape())
    }
    return "\"" join(piece, 1, pieces + 0, "") "\""
  }
  function take_word(    from) {
    for (from = at; token[at] != "" && token[at] !~ /^[][{},=#"\047 \t]/;) at++
    return join(token, from, at - 1, "")
  }
  function is_real_date(text,    year, month, day, days) {
    # With a 1 before it, BusyBox does not read 010 as octal.
    year = ("1" substr(text, 1, 4)) - 10000; month = ("1" substr(text, 6, 2)) - 100; day = ("1" substr(text, 9, 2)) - 100
    split("31 28 31 30 31 30 31 31 30 31 30 31", days, " ")
    if (year % 4 == 0 && (year % 100 || year % 400 == 0)) days[2] = 29
    return month in days && day >= 1 && day <= days[month] + 0
  }
  function is_real_time(text) {
    return text ~ /^([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)([.][0-9]+)?([Zz]|[-+]([01][0-9]|2[0-3]):[0-5][0-9])?$/
  }
  # Dates and times stay as they are written.
  function take_moment(text,    is_real) {
    if (length(text) == 10 && token[at] == " " && token[at + 1] ~ /^[0-9]/) { at++; text = text " " take_word() }
    if (text !~ /^[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]([Tt ]|$)/) is_real = is_real_time(text) && text !~ /[-+Zz]/
    else is_real = is_real_date(text) && (length(text) == 10 || is_real_time(substr(text, 12)))
    return is_real ? "\"" text "\"" : refuse_here(shown(text) " is no date or time, such as 2031-04-17T09:30:00Z")
  }
  function take_scalar(    text, bare) {
    if (at_quote()) return take_string(1)
    if ((text = take_word()) == "") unexpected("a value")
    if (text == "true" || text == "false") return text
    if (text ~ /^[0-9][0-9]([0-9][0-9]-|:)/) return take_moment(text)
    bare = text; gsub(/^[+]|_/, "", bare)
    if (text ~ /^0(x[0-9A-Fa-f](_?[0-9A-Fa-f])*|o[0-7](_?[0-7])*|b[01](_?[01])*)$/) return from_base(bare)
    if (text ~ /^[-+]?(0|[1-9](_?[0-9])*)$/) return checked_integer(bare, text)
    if (text ~ /^[-+]?(0|[1-9](_?[0-9])*)([.][0-9](_?[0-9])*)?([eE][-+]?[0-9](_?[0-9])*)?$/) return bare
    if (text ~ /^[-+]?(inf|nan)$/) refuse_here("JSON has no number for " text "; put it in quotes")
    refuse_here(shown(text) " is no value; put text in quotes")
  }
  BEGIN {
    format = "TOML"; ESCAPED_DIGITS["u"] = 4; ESCAPED_DIGITS["U"] = 8
    split("8 9 10 12 13 34 92", codes, " ")
    for (i = 1; i in codes; i++) ESCAPED_CODE[substr("btnfr\"\\", i, 1)] = codes[i] + 0
  }'

# For awk: keys, tables and arrays. What may be added to a table depends on its origin[]: a "header" of its own, the
# "path" in the header of another, or a "dotted" key. An array of [[tables]] is a "series". A value has none, and is closed.
sh2_awk_toml_tables='
  function add_node(parent, key, text, how,    node) {
    node = put(parent, key, new_node(text))
    if (text == "[" || text == "{") check_depth(level[node] = level[parent] + 1)
    origin[node] = how
    return node
  }
  function refuse_again() { refuse_here("the key " last_key " is already defined") }
  function take_simple_key() {
    skip_blanks()
    if (at_quote()) last_key = take_string(0)
    else if (token[at] ~ /^[-0-9A-Z_a-z]+$/) last_key = "\"" token[at++] "\""
    else unexpected("a key", token[at] == "" ? "" : "; a key with such characters needs quotes")
    skip_blanks()
  }
  # Follows a.b.c from the table, and gives the table that c belongs in. last_key is then c.
  function take_key(table, how,    inner) {
    for (take_simple_key(); token[at] == "."; take_simple_key()) {
      if (!(inner = member(table, last_key))) inner = add_node(table, last_key, "{", how)
      else if (how == "dotted" ? origin[inner] != "dotted" : origin[inner] == "") refuse_again()
      table = origin[inner] == "series" ? part_of[inner, size[inner]] : inner
      at++
    }
    return table
  }
  function take_pair(table) {
    table = take_key(table, "dotted")
    if (token[at] != "=") unexpected("\"=\" after the key")
    if (member(table, last_key)) refuse_again()
    at++
    skip_blanks()
    take_value(table, last_key)
  }
  function take_value(parent, key) {
    if (token[at] == "[") take_array(add_node(parent, key, token[at++]), line_number)
    else if (token[at] == "{") take_inline_table(add_node(parent, key, token[at++]))
    else add_node(parent, key, take_scalar())
  }
  function skip_array_gap(opened) { while (at_line_end()) if (!load_line()) refuse_line(opened, "this array is never closed") }
  function take_array(array, opened) {
    for (skip_array_gap(opened); token[at] != "]"; skip_array_gap(opened)) {
      take_value(array, "")
      skip_array_gap(opened)
      if (token[at] == ",") at++
      else if (token[at] != "]") unexpected("\",\" or \"]\"", opened < line_number ? " in the array from line " opened : "")
    }
    at++
  }
  function take_inline_table(table) {
    skip_blanks()
    while (token[at] != "}" || size[table]) {
      if (at_line_end() || token[at] == "}") refuse_here("in TOML 1.0, a table in braces stays on one line and has no last comma")
      take_pair(table)
      skip_blanks()
      if (token[at] == "}") break
      if (token[at] == ",") at++
      else if (!at_line_end()) unexpected("\",\" or \"}\"")
    }
    at++
  }
  function take_header(    is_series, parent, table, i) {
    is_series = token[at + 1] == "["; at += 1 + is_series
    parent = take_key(root, "path")
    for (i = 0; i <= is_series; i++) if (token[at] == "]") at++; else unexpected("\"]\"")
    if (!(table = member(parent, last_key))) table = add_node(parent, last_key, is_series ? "[" : "{", is_series ? "series" : "path")
    if (origin[table] != (is_series ? "series" : "path")) refuse_again()
    if (is_series) table = add_node(table, "", "{")
    origin[table] = "header"
    return table
  }
  BEGIN {
    section = root = new_node("{"); level[root] = 1
    while (load_line()) {
      if (at_line_end()) continue
      if (token[at] == "[") section = take_header()
      else take_pair(section)
      if (!at_line_end()) unexpected("the end of the line")
    }
    print_json(root)
  }'
