# shellcheck shell=sh
# Reading CSV, as RFC 4180 describes it and as spreadsheets save it: cutting lines into rows of fields.

# Makes the list $1 hold the rows of the CSV text $2. $3 is the optional separator, and $4 the number of lines to skip.
sh2_csv_parse() {
  sh2_csv_prepare "$3" "$4" || return
  sh2_parse_with "$2" "$sh2_csv_reader$sh2_awk_csv_lists" "$3" "$4" && sh2_list_unpack "$1" "$sh2_result"
}

# For awk: gives a list for each row.
sh2_awk_csv_lists='
  BEGIN {
    for (find_table(); next_fitting_row(); emit(row)) {
      row = ""
      for (i = 1; i <= width; i++) row = row packed_field(i)
    }
  }'

# Checks the optional separator $1 and the number $2 of lines to skip. Sets sh2_csv_reader to awk functions for them.
sh2_csv_prepare() {
  sh2_csv_reader=$sh2_awk_join$sh2_awk_csv_rows$sh2_awk_csv_table
  #: if $1 ~ ^(?!=[,;|\t]$).
  [ -z "$1" ] || sh2_csv_separator "${1#=}" || return
  #: end
  #: if $1 ~ ^$
  [ -n "$1" ] || sh2_csv_reader=$sh2_csv_reader$sh2_awk_csv_detection
  #: end
  #: if $1 ~ .
  [ -z "$1" ] || sh2_csv_reader=$sh2_csv_reader$sh2_awk_csv_given
  #: end
  [ "$2" -ge 0 ] || sh2_fail 1 "cannot skip $2 lines" #: if $2 ~ ^-
}

# For awk: next_row() fills field[], and gives the number of fields: 0 at the end, and -1 with the reason in "flaw".
# While "holds_lines" is set, lines are kept, so that setting "cursor" back reads them again with another separator.
sh2_awk_csv_rows='
  function hold_line() { held_line[line_number] = line; held_end[line_number] = line_end }
  function take_line() {
    if (cursor < line_number) {
      line = held_line[++cursor]; line_end = held_end[cursor]
      if (!holds_lines) { delete held_line[cursor]; delete held_end[cursor] }
      return 1
    }
    if (!next_line()) return 0
    if (holds_lines) hold_line()
    return ++cursor
  }
  function cut_line(separator, parts) {
    parts[1] = ""
    # To split(), a plain space means any run of blanks.
    return line == "" ? 1 : split(line, parts, separator == " " ? "[ ]" : separator)
  }
  function flawed(number, cause) { flaw_line = number; flaw = cause; return -1 }
  # The line is cut at every separator, and the pieces of a quoted field are then joined again.
  function quoted_row(separator,    piece, pieces, i, fields, text, part, parts, opened) {
    for (pieces = cut_line(separator, piece); ++i <= pieces; field[fields] = text) {
      text = piece[i]; fields++
      if (text ~ /^[ \t]+"/) return flawed(cursor, "a blank stands before an opening quote; remove it")
      if (!sub(/^"/, "", text)) continue
      opened = cursor; is_quoted[fields] = 1
      for (parts = 0; ; text = piece[++i]) {
        # A doubled quote waits as a byte that UTF-8 does not have.
        gsub(/""/, "\377", text)
        if (index(text, "\"")) break
        part[++parts] = text (i < pieces ? separator : is_file ? "\n" : line_end)
        if (i < pieces) continue
        if (!take_line()) return flawed(opened, "a quote is never closed")
        pieces = cut_line(separator, piece); i = 0
      }
      if (index(text, "\"") < length(text)) {
        text = cursor > opened ? " that was opened at line " opened : ""
        return flawed(cursor, "text follows a closing quote" text "; write a quote inside quotes as \"\"")
      }
      text = join(part, 1, parts, "") substr(text, 1, length(text) - 1)
      gsub(/\377/, "\"", text)
    }
    return fields
  }
  function next_row(separator,    fields) {
    while (take_line()) {
      row_line = cursor; is_plain = line !~ /["\036\037]/
      fields = is_plain ? cut_line(separator, field) : quoted_row(separator)
      # Blanks are a value only in a table of one column.
      if (fields == 1 && line ~ /^[ \t]*$/ && (line == "" || width != 1)) continue
      if (!skips_empty_rows || fields < 0 || field[1] != "" || join(field, 1, fields, "") != "") return fields
    }
    return 0
  }
  # Reads a row with the separator of the table. It must be as long as the first.
  function next_fitting_row(    fields, advice) {
    if (!(fields = next_row(table_separator))) return 0
    if (fields < 0) refuse_line(flaw_line, flaw)
    if (!rows++) { width = fields; first_line = row_line }
    if (fields == width) return 1
    if (rows == 2) advice = "; if line " first_line " is a title, pass skip=" (row_line - 1)
    refuse_line(row_line, "this row has " fields " field" (fields > 1 ? "s" : "") ", but the row at line " first_line " has " width advice)
  }
  function packed_field(i) { return is_plain ? field[i] "\037" : pack(field[i]) }'
