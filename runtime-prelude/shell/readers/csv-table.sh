# shellcheck shell=sh
# Reading CSV: finding where the table starts, and what separates its fields.
# A separator _fits_ if it gives every row the same number of fields, and more than one.

# For awk: find_table() sets table_separator, and leaves the cursor above the first row. ARGV has the optional
# separator and the number of lines to skip.
sh2_awk_csv_table='
  # Gives the number of fields that up to "most" rows below the line "above" all have, or 0. It counts them in rows_seen.
  function common_width(separator, above, most,    fields, first) {
    cursor = above
    for (rows_seen = 0; rows_seen < most && (fields = next_row(separator)); rows_seen++) {
      if (fields < 0 || rows_seen && fields != first) return 0
      first = fields
    }
    return first + 0
  }
  function spelt(separator) { return "\"" (separator == "\t" ? "\\t" : separator) "\"" }
  # Rows of one field are a title if a table follows them.
  function refuse_title(above, suspects,    lines, title_line, i) {
    for (cursor = above; lines++ < 10 && next_row(table_separator) == 1; cursor = above) {
      above = cursor
      if (!title_line) title_line = row_line
      for (i = 1; i in suspects; i++)
        if (common_width(suspects[i], above, 100) > 1 && rows_seen > 1)
          refuse_line(title_line, "this looks like a title above the table; pass skip=" above)
    }
  }
  function find_table(    above, declared, suspects) {
    format = "CSV"; holds_lines = 1
    split(", ; \t |", USUAL, "[ ]")
    while (take_line()) {
      # Excel names the separator on a line of its own.
      if (declared == "" && line ~ /^sep=[^"0-9A-Za-z]$/) declared = substr(line, 5)
      else if (cursor > ARGV[2] + 0) break
      above = cursor
    }
    table_separator = choose_separator(above += 0, declared, suspects)
    refuse_title(above, suspects)
    cursor = above; holds_lines = 0
    split("", is_quoted)
  }'

# For awk: choose_separator() when the program gives one. It is trusted, unless it does not fit and another does.
# It also lists the separators that a table below a title might have.
sh2_awk_csv_given='
  function choose_separator(above, declared, suspects,    i) {
    suspects[1] = substr(ARGV[1], 2)
    if (common_width(suspects[1], above, 2) > 1) return suspects[1]
    for (i = 1; i in USUAL; i++)
      if (USUAL[i] != suspects[1] && common_width(USUAL[i], above, 1000) > 1)
        refuse_line(declared == "" ? above + 1 : 1, "the fields are separated by " spelt(USUAL[i]) "; pass separator=" spelt(USUAL[i]))
    return suspects[1]
  }'

# For awk: choose_separator() when the program gives none. It looks at twice as many rows each time, and stops as soon
# as one separator is left, so that a stream is seldom held up for more than its header.
sh2_awk_csv_detection='
  function choose_separator(above, declared, suspects,    i, count, most, left, seen, fields) {
    if (declared != "") return suspects[1] = declared
    for (i = 1; i in USUAL; i++) left[++count] = suspects[i] = USUAL[i]
    for (most = 1; count > 1; most *= 2) {
      seen = count; count = 0
      for (i = 1; i <= seen; i++)
        if ((fields[count + 1] = common_width(left[i], above, most)) > 1) { left[++count] = left[i]; fitting_rows = rows_seen }
      if (count < 2 || fitting_rows == most) continue
      if (!is_file && left[1] == "," && comma_prevails(fields, count, held_line[row_line])) break
      refuse_line(above + 1, "both " spelt(left[1]) " and " spelt(left[2]) " fit every row; pass the right one as separator=")
    }
    # If none fits, reading with this one shows where.
    return left[1]
  }
  # A text is taken for comma-separated if commas give it the most fields, and are not all decimal commas.
  function comma_prevails(fields, count, row,    i) {
    for (i = 2; i <= count; i++) if (fields[i] > fields[1] || fields[i] == fields[1] && fitting_rows > 1) return 0
    return row ~ /(^|[^0-9]),|,([^0-9]|$)|,[0-9]+,/
  }'
