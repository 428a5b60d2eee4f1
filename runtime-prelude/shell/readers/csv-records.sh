# shellcheck shell=sh
# Reading CSV whose first row is a header: each further row becomes a map, or a record of a declared type.
# The columns of such a type are one word, such as "item:string price:float note:string?".

# Makes the list $1 hold the records of the CSV text $2. $3 is the optional separator, $4 the number of lines to skip,
# and $5 may have the columns.
sh2_csv_records() {
  sh2_csv_prepare_records "$3" "$4" "$5" && sh2_parse_with "$2" "$sh2_csv_reader" "$3" "$4" "$5" &&
    sh2_list_unpack "$1" "$sh2_result"
}

# The same for the file $2, whose encoding is $5. $6 may have the columns.
sh2_csv_read() {
  sh2_csv_prepare_records "$3" "$4" "$6" && sh2_read_with "$2" "$5" "$sh2_csv_reader" "$3" "$4" "$6" &&
    sh2_list_unpack "$1" "$sh2_result"
}

# Prints the records of the CSV file $1, one on each line. The other arguments are those of sh2_csv_read.
sh2_csv_print_rows() {
  sh2_csv_prepare_records "$2" "$3" "$5" && sh2_stream_with "$1" "$4" "$sh2_csv_reader" "$2" "$3" "$5"
}

# The same for the text $1, with the other arguments of sh2_csv_records.
sh2_csv_print_records() {
  sh2_csv_prepare_records "$2" "$3" "$4" && sh2_stream_text_with "$1" "$sh2_csv_reader" "$2" "$3" "$4"
}

# Does as sh2_csv_prepare does, and completes sh2_csv_reader to a program that gives maps, or records with the columns $3.
sh2_csv_prepare_records() {
  sh2_csv_prepare "$1" "$2" || return
  sh2_csv_reader=$sh2_csv_reader$sh2_awk_shown$sh2_awk_csv_header
  #: if $3 ~ ^$
  [ -n "$3" ] || sh2_csv_reader=$sh2_csv_reader$sh2_awk_csv_maps
  #: end
  #: if $3 ~ .
  [ -z "$3" ] || sh2_csv_reader=$sh2_csv_reader$sh2_awk_integer$sh2_awk_csv_typed
  #: end
}

# For awk: read_header() fills name[] by position and column[] by name. next_record() then reads each row.
sh2_awk_csv_header='
  function read_header(    i) {
    skips_empty_rows = 1
    find_table()
    if (!next_fitting_row()) return 0
    for (i = 1; i <= width; i++) {
      name[i] = field[i] ""
      if (!(i in is_quoted)) gsub(/^[ \t]+|[ \t]+$/, "", name[i])
      if (name[i] == "") unnamed[++unnamed_count] = i
      else if (name[i] in column) refuse_line(row_line, "the header names " shown(name[i]) " twice; rename one, or use csv.parse")
      else column[name[i]] = i
    }
    if (unnamed_count) survey_unnamed()
    return 1
  }
  function looks_like_header(    i) {
    for (i = 1; i <= width; i++) if (field[i] ~ /^[-+]?[0-9., ]*$/) return 0
    return 1
  }
  function refuse_unnamed(at) {
    refuse_line(first_line, "field " at " has no name, but line " row_line " has a value there; name the column, " \
      "or if this is a title, pass skip=" (row_line - 1))
  }
  # Spreadsheets save empty columns that were once used, and they pad a title to the width of the table.
  # One column with values may lack a name, as an index often does. A file must show that in its first rows.
  function survey_unnamed(    above, seen, i, at, is_title) {
    above = cursor; holds_lines = 1
    while ((seen++ < 100 || !is_file) && next_row(table_separator) == width) {
      for (i = 1; i <= unnamed_count; i++) {
        if (field[at = unnamed[i]] == "" || at == index_column) continue
        is_title = name[1] != "" && unnamed_count == width - 1 || name[width] == "" && seen == 1 && looks_like_header()
        if (is_title || index_column) refuse_unnamed(at)
        index_column = at
      }
    }
    cursor = above; holds_lines = 0
  }
  function next_record(    i) {
    if (!next_fitting_row()) return 0
    for (i = 1; i <= unnamed_count; i++) if (field[unnamed[i]] != "" && unnamed[i] != index_column) refuse_unnamed(unnamed[i])
    return 1
  }'

# For awk: gives a map for each record.
sh2_awk_csv_maps='
  # Most lines need nothing but a split, so this loop spares them the calls. It leaves any other to next_record().
  function emit_plain_rows(    row, i) {
    for (; next_line(); cursor++) {
      if (line ~ /["\036\037]/ || split(line, field, table_separator) != width || field[1] == "") { hold_line(); return }
      row = key[1] field[1] "\037"
      for (i = 2; i <= width; i++) row = row key[i] field[i] "\037"
      emit(row)
    }
  }
  BEGIN {
    if (!read_header()) exit
    for (i = 1; i <= width; i++) key[i] = pack(name[i])
    while (next_record()) {
      row = ""
      for (i = 1; i <= width; i++) if (name[i] != "" || i == index_column) row = row key[i] packed_field(i)
      emit(row)
      if (cursor == line_number && !unnamed_count && table_separator != " ") emit_plain_rows()
    }
  }'

# For awk: gives a record of the declared columns for each.
sh2_awk_csv_typed='
  function loosely(text) { gsub(/[-_ ]/, "", text); return tolower(text) }
  # Without a column of that very name, "Unit Price" serves for unit_price. It gives 0 if there is none.
  function find_column(wanted,    i, found) {
    if (wanted in column) return column[wanted]
    for (i = 1; i <= width; i++) {
      if (name[i] == "" || loosely(name[i]) != loosely(wanted)) continue
      if (found) refuse_line(first_line, "both " shown(name[found]) " and " shown(name[i]) " could be the column " shown(wanted) "; rename one")
      found = i
    }
    return found + 0
  }
  function refuse_cell(at, wanted) {
    refuse_line(row_line, "expected " wanted " in the column " shown(name[at]) ", found " (field[at] == "" ? "nothing" : shown(field[at])))
  }
  function float_cell(text, at,    short) {
    if (text !~ /^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$/) refuse_cell(at, "a number such as 1234.5")
    # BusyBox reads 010 as octal, and the original awk reads 1e999 as 0.
    if (text !~ /[.eE]/) text = text ".0"
    if ((short = sprintf("%.15g", text + 0)) ~ /[nN]/ || text + 0 == 0 && text ~ /[1-9].*[eE][^-]/)
      refuse_cell(at, "a number that fits a float")
    return text + 0 == 0 ? "0" : short + 0 == text + 0 ? short : sprintf("%s:%.17g", short, text + 0)
  }
  function typed_cell(at, kind, is_optional,    text) {
    text = at ? field[at] : ""
    if (kind != "string") gsub(/^[ \t]+|[ \t]+$/, "", text)
    if (is_optional && text == "") return ""
    if (kind == "string") return is_optional ? "=" text : text
    if (kind == "float") return float_cell(text, at)
    if (kind == "bool") return (text = tolower(text)) ~ /^(true|false)$/ ? text : refuse_cell(at, "true or false")
    if (text !~ /^[-+]?[0-9]+$/) refuse_cell(at, "an integer")
    return (text = as_integer(text)) != "" ? text : refuse_cell(at, "an integer of at most 64 bits")
  }
  BEGIN {
    if (!read_header()) exit
    columns = split(ARGV[3], declaration, " ")
    for (i = 1; i <= columns; i++) {
      may_be_null[i] = sub(/[?]/, "", declaration[i])
      split(declaration[i], half, ":"); type[i] = half[2]
      if (!(source[i] = find_column(half[1])) && !may_be_null[i])
        refuse_line(first_line, "the column " shown(half[1]) " is missing from " shown(join(name, 1, width, ", ")) \
          "; add it, or if this is a title, pass skip=" first_line)
    }
    while (next_record()) {
      row = ""
      for (i = 1; i <= columns; i++) row = row pack(typed_cell(source[i], type[i], may_be_null[i]))
      emit(row)
    }
  }'
