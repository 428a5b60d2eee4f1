# shellcheck shell=sh
# Writing CSV, as RFC 4180 describes it.

# Fails unless $1 can separate fields.
sh2_csv_separator() {
  case $1 in
    '' | \" | "$sh2_nl" | [\ -~]?* | ?*[\ -~]*) sh2_fail 1 "\"$1\" cannot separate CSV fields; give one character, such as \";\" or \"\\t\"" ;;
  esac
}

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
