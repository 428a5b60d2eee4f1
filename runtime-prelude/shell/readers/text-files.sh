# shellcheck shell=sh
# Reading a text file as people save it.

# Sets sh2_result to the text of the file $1, whose encoding is $2.
sh2_fs_read_text() {
  sh2_read_with "$1" "$2" 'BEGIN { while (next_line()) printf "%s%s", line, (line_end == "" ? "" : "\n") }'
}

# Makes the list $1 hold the lines of the file $2, whose encoding is $3.
sh2_fs_lines() {
  sh2_read_with "$2" "$3" 'BEGIN { while (next_line()) emit(line) }' && sh2_list_unpack "$1" "$sh2_result"
}

# Prints the lines of the file $1, whose encoding is $2.
sh2_fs_print_lines() {
  sh2_stream_with "$1" "$2" 'BEGIN { while (next_line()) emit(line) }'
}
