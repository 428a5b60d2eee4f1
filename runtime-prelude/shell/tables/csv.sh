# shellcheck shell=sh
# CSV as RFC 4180 describes it and as spreadsheets save it.

# Makes the list $1 hold the rows of the CSV text $2, whose separator is $3.
sh2_csv_parse() {
  sh2_csv_read "$1" "$2" "$3" '
    END { printf "="; for (row = 1; row <= rows; row++) for (i = 1; i <= width; i++) put(cells[row, i], i == width) }'
}

# The same with a map for each row after the first, which has the keys.
sh2_csv_records() {
  sh2_csv_read "$1" "$2" "$3" '
    END {
      for (i = 1; i <= width; i++) {
        if (i in unquoted) gsub(/^[ \t]+|[ \t]+$/, "", cells[1, i])
        for (row = 2; row <= rows && cells[row, i] == "";) row++
        # Spreadsheets save empty columns that were once used.
        if (cells[1, i] == "" && row > rows && (i in unquoted)) continue
        if (!seen[cells[1, i]]++) column[++columns] = i
        else if (cells[1, i] == "") refuse(lines_of[1], "field " i " has no name; the first row must be the header, and name each column")
        else refuse(lines_of[1], "the header names \"" cells[1, i] "\" twice; rename one, or use csv.parse")
      }
      printf "="
      for (row = 2; row <= rows; row++)
        for (i = 1; i <= columns; i++) { put(cells[1, column[i]], 0); put(cells[row, column[i]], i == columns) }
    }'
}

# Fails unless $1 can separate fields.
sh2_csv_separator() {
  case $1 in
    '' | \" | "$sh2_nl" | [\ -~]?*) sh2_fail 1 "\"$1\" cannot separate CSV fields; give one character, such as \";\" or \"\\t\"" ;;
  esac
}

# Reads the CSV text $2 with the separator $3 into cells[row, i], from which the awk code $4 fills the list $1.
sh2_csv_read() {
  sh2_csv_separator "$3" || return #: if $3 ~ ^(?![,;|\t]$)
  sh2_awk_or_fail "$sh2_awk_cut$sh2_awk_join$sh2_awk_utf8$sh2_awk_packing$sh2_awk_csv$4" "$2" "$3" || return
  sh2_list_unpack "$1" "$sh2_result"
}

# For awk: the reader. It cuts the text at quotes, and what lies outside them at line ends and separators.
sh2_awk_csv='
  function refuse(at, why) { printf "invalid CSV at line %d: %s", at, why; exit }
  function put(cell, ends_row) {
    cell = pack(pack(cell))
    printf "%s", (ends_row ? cell : substr(cell, 1, length(cell) - 1))
  }
  function other_separator(at, other) {
    other = other == "\t" ? "\\t" : other
    refuse(at, "the fields are separated by \"" other "\"; pass separator=\"" other "\"")
  }
  function end_cell() {
    cells[rows + 1, ++fields] = cell
    if (!rows && !quoted) { header = header cell; unquoted[fields] = 1 }
    cell = ""; quoted = 0
  }
  function end_row(    i, other, unused) {
    if (fields || quoted || cell ~ /[^ \t]/ || cell != "" && width == 1) {
      end_cell()
      for (i = 1; i <= 4 && !rows; i++)
        if (cut(header, other = substr(",;\t|", i, 1), unused) > fields) other_separator(start, other)
      if (!rows) width = fields
      if (fields != width) refuse(start, "this row has " fields " field" (fields > 1 ? "s" : "") ", but the row at line " lines_of[1] " has " width)
      lines_of[++rows] = start
    }
    cell = ""; fields = 0; start = ++line
  }
  function outside(text,    part, parts, i, field, count, j) {
    if (newline == "" && match(text, /\r*\n|\r/)) newline = substr(text, RSTART + RLENGTH - 1, 1)
    parts = cut(text, newline == "" ? "\n" : newline, part)
    for (i = 1; i <= parts; i++) {
      if (i < parts) sub(/\r+$/, "", part[i])
      count = cut(part[i], separator, field)
      if (quoted && field[1] != "") {
        if (!rows && field[1] ~ /^[,;\t|]/) other_separator(line, substr(field[1], 1, 1))
        refuse(line, "text follows a closing quote" (line > opened ? " that was opened at line " opened : "") "; write a quote inside quotes as \"\"")
      }
      for (j = 1; j <= count; j++) { if (j > 1) end_cell(); cell = cell field[j] }
      if (i < parts) end_row()
    }
  }
  function read(text,    piece, pieces, i, run, runs, unused) {
    pieces = cut(text, "\"", piece)
    for (i = 1; i <= pieces; i++) {
      outside(piece[i])
      if (i == pieces) break
      if (cell ~ /[^ \t]/) { cell = cell "\""; continue }
      if (cell != "") refuse(line, "a blank stands before an opening quote; remove it")
      for (run[runs = 1] = piece[++i]; i + 1 < pieces && piece[i + 1] == "";) run[++runs] = piece[i += 2]
      if (i == pieces) refuse(line, "a quote is never closed")
      cell = join(run, 1, runs, "\""); quoted = 1; opened = line
      if (cell ~ /[\r\n]/) line += cut(cell, newline == "" ? "\n" : newline, unused) - 1
    }
  }
  END {
    text = arg[1]; separator = arg[2]; start = line = 1; rows = 0
    if (text ~ /^(\377\376|\376\377)/) refuse(1, "the text is UTF-16; save it as \"CSV UTF-8\", or convert it with iconv")
    if ((i = utf8_end(text, 1)) <= length(text))
      refuse(cut(substr(text, 1, i), "\n", unused), "the text is not UTF-8; save it as \"CSV UTF-8\", or convert it with iconv")
    if (text ~ /^\357\273\277/) text = substr(text, 4)
    # Excel names the separator on a line of its own.
    if (text ~ /^sep=[,;\t|]\r?\n/) {
      if (substr(text, 5, 1) != separator) other_separator(1, substr(text, 5, 1))
      text = substr(text, index(text, "\n"))
    }
    read(text); end_row()
  }'

# Sets sh2_result to the JSON array of rows $1 as CSV with the separator $2. Formulas are disarmed unless $3 is true.
sh2_csv_stringify() {
  case $1 in \[*) ;; *) sh2_json_refuse "$1" 'an array' '' 'CSV is a list of rows' || return ;; esac
  sh2_csv_separator "$2" || return #: if $2 ~ ^(?![,;|\t]$)
  sh2_json_plain "$1"
  sh2_awk_or_fail "$sh2_awk_json_nodes$sh2_awk_json_path$sh2_awk_json_unquote"'
    function refuse(node, why) { printf "cannot write CSV: %s %s", json_path(node), why; exit }
    function field_text(node, text) {
      if (text == "[" || text == "{") refuse(node, "is a list, record or map, but a field holds one value")
      text = text ~ /^"/ ? json_unquote(text) : text == "null" ? "" : text
      if (nul) refuse(node, "holds \\u0000, which text cannot hold")
      #: if $3 ~ false
      if (arg[3] == "false" && text ~ /^([\t\r]|[ \n]*[-=+@])/ && text !~ /^[-+][.,]?[0-9][0-9.,]*([eE][-+]?[0-9]+|%)?$/)
        text = "\047" text
      #: end
      if (text !~ /[",;|\t\r\n]|^( |\357\273\277|sep=)| $/ && !index(text, arg[2])) return text
      gsub(/"/, "&&", text)
      return "\"" text "\""
    }
    END {
      n = json_nodes(arg[1]); named = value[2] == "{"
      for (row = 2; row <= n; row = last[row] + 1) {
        if (value[row] != (named ? "{" : "[")) refuse(row, "is no row; give all lists, or all records or maps")
        rows++
        for (i = row + 1; i <= last[row]; i++) {
          if (named && !(key[i] in column)) cells[0, column[key[i]] = ++width] = field_text(i, key[i])
          cells[rows, named ? column[key[i]] : i - row] = field_text(i, value[i])
        }
        if (!named && rows == 1) width = last[row] - row
        if (!named && width != last[row] - row) refuse(row, "has a length of " (last[row] - row) ", but the first row has " width)
      }
      printf "="
      for (row = !named; row <= rows && width; row++) {
        # A row of one empty field would be a blank line.
        if (width == 1 && cells[row, 1] == "") cells[row, 1] = "\"\""
        for (i = 1; i <= width; i++) printf "%s%s", cells[row, i], (i < width ? arg[2] : "\n")
      }
    }' "$sh2_result" "$2" "$3"
}
