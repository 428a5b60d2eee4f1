# shellcheck shell=sh
# Sending what the readers of files give to the awk program of a loop. A file that a reader would pass on as it is,
# and find nothing wrong with, is only named: awk then reads it by itself.

# Starts to send the lines that a reader prints. None of them is a carriage return.
sh2_begin_items() {
  sh2_send_value ''
  printf '\r\n'
}

# Ends them, and sends the failure of the reader if it has just failed.
sh2_end_items() {
  set -- "$?"
  printf '\r\n'
  if [ "$1" -eq 0 ]; then sh2_send_value ''; else sh2_send_failure; fi
}

# Sends the text of the file $1, whose encoding is $2.
sh2_send_decoded_text() {
  if sh2_fs_read_text "$1" "$2"; then sh2_send_value "$sh2_result"; else sh2_send_failure; fi
}

# Sends the path $1, and then that text.
sh2_send_json_text() {
  sh2_send_value "$1"
  sh2_send_decoded_text "$1" "$2"
}

# Sends the lines of that text.
sh2_send_decoded_lines() {
  if [ "$2" = utf-8 ] && sh2_has_only "$1" '\n\t -~'; then
    sh2_send_name "$1"
  else
    sh2_begin_items
    sh2_fs_print_lines "$1" "$2"
    sh2_end_items
  fi
}

# Sends the path $1, and then those lines.
sh2_send_json_lines() {
  sh2_send_value "$1"
  sh2_send_decoded_lines "$1" "$2"
}

# Sends the rows that sh2_csv_print_rows prints for these arguments.
sh2_send_csv_file() {
  if [ "$4" = utf-8 ] && sh2_is_plain_table "$1" "$2" "$3" "$5"; then
    sh2_send_name "$1"
  else
    sh2_begin_items
    sh2_csv_print_rows "$@"
    sh2_end_items
  fi
}

# Sends the records of the CSV text $1. $2 is the optional separator, $3 the lines to skip, and $4 may have the columns.
sh2_send_csv_records() {
  sh2_begin_items
  sh2_csv_print_records "$@"
  sh2_end_items
}

# The same for the exact text of the file $1.
sh2_send_csv_records_in() {
  if sh2_is_plain_table "$@"; then
    sh2_send_name "$1"
  elif sh2_read_file "$1"; then
    sh2_send_csv_records "$sh2_result" "$2" "$3" "$4"
  else
    sh2_send_failure
  fi
}

# Sends the rows of the CSV text $1, as lists. $2 is the optional separator, and $3 the lines to skip.
sh2_send_csv_lists() {
  sh2_begin_items
  sh2_csv_prepare "$2" "$3" && sh2_stream_text_with "$1" "$sh2_csv_reader$sh2_awk_csv_lists" "$2" "$3"
  sh2_end_items
}

# The same for the exact text of the file $1.
sh2_send_csv_lists_in() {
  if sh2_is_plain_table "$@"; then
    sh2_send_name "$1"
  elif sh2_read_file "$1"; then
    sh2_send_csv_lists "$sh2_result" "$2" "$3"
  else
    sh2_send_failure
  fi
}

# Tests whether the file $1 is CSV at its plainest, given the optional separator $2, the lines to skip $3 and the
# columns $4. It has only commas, no quotes and nothing but ASCII, a full header, and numbers in their usual spelling.
#: needs awk
sh2_is_plain_table() {
  case $2:$3:$4 in *[?]*) return 1 ;; :0:* | =,:0:*) ;; *) return 1 ;; esac
  sh2_has_only "$1" '\n !#-:<-{}~' && LC_ALL=C awk -F , -v declared="$4" '
    NR == 1 {
      for (i = width = NF; i; i--) if ($i ~ /^$|^ | $|^sep=/ || column[$i]) exit 1; else column[$i] = i
      #: if $4 ~ .
      for (i = split(declared, word, /[: ]/); i; i -= 2) {
        if (!column[word[i - 1]]) exit 1
        if (word[i] != "string") { place[++checks] = column[word[i - 1]]; kind[checks] = word[i] }
      }
      #: end
    }
    NF != width || width < 2 || /^,/ { exit 1 }
    #: if $4 ~ .
    NR > 1 {
      for (i = checks; i; i--) {
        cell = $(place[i])
        if (kind[i] == "bool") { if (cell !~ /^(true|false)$/) exit 1 }
        else if (length(cell) > 15 || cell !~ /^(0|-?[1-9][0-9]*)$/ && (kind[i] == "int" || cell !~ /^-?(0|[1-9][0-9]*)[.][0-9]+$/)) exit 1
      }
    }
    #: end
    END { if (!NR) exit 1 }' <"$1"
}
