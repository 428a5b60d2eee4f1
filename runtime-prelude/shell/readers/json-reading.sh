# shellcheck shell=sh
# Reading JSON and JSON Lines from a file, and asking what a value is.

# Sets sh2_result to the value of the JSON file $1, whose encoding is $2.
sh2_json_read() {
  sh2_fs_read_text "$1" "$2" || return
  sh2_json_parse "$sh2_result" || sh2_fail 1 "cannot read \"$1\": $sh2_message"
}

# Makes the list $1 hold the values of the JSON Lines file $2, whose encoding is $3.
sh2_json_lines() {
  sh2_json_lines_prepare && sh2_read_with "$2" "$3" "$sh2_json_reader" "$sh2_json_marks" && sh2_list_unpack "$1" "$sh2_result"
}

# Prints the values of the JSON Lines file $1, whose encoding is $2.
sh2_json_print_lines() {
  sh2_json_lines_prepare && sh2_stream_with "$1" "$2" "$sh2_json_reader" "$sh2_json_marks"
}

# Sets sh2_json_reader to the awk program.
sh2_json_lines_prepare() {
  sh2_json_reader=$sh2_awk_join$sh2_awk_json_escapes$sh2_awk_json_strings$sh2_awk_json_grammar$sh2_awk_json_lines
}

# For awk: gives the grammar of json.parse one line at a time, cut at its quotes.
# shellcheck disable=SC2016 # The $0 is awk's.
sh2_awk_json_lines='
  function next_piece() {
    if (pieces_taken == line_pieces) return 0
    $0 = line_piece[++pieces_taken]
    return 1
  }
  # The grammar has noted "!", the number of the byte, and the cause.
  function refuse_value(    before, space) {
    space = index(fault, " "); before = substr(line, 1, substr(fault, 2, space - 2) - 1)
    gsub(/[\200-\277]/, "", before)
    fail("invalid JSON at line " line_number ", column " (length(before) + 1) ":" substr(fault, space))
  }
  # Puts back the long parts that the grammar has set aside.
  function whole_value(    out, outs, piece, i) {
    while (top) {
      if ((i = split(part[top--], piece, "\036")) == 1) out[++outs] = piece[1]
      else for (; i; i--) part[++top] = i % 2 ? piece[i] : aside[piece[i]]
    }
    return join(out, 1, outs, "")
  }
  BEGIN {
    marks = ARGV[1]; trusted = 1
    while (next_line()) {
      if (line !~ /[^ \t]/) continue
      want = "value"; depth = top = base = read = asides = pieces_taken = 0
      split("", place)
      for (line_pieces = split(line " ", line_piece, "\""); !fault && next_piece();) take_piece()
      if (opened) refuse(opened - read, "this string is never closed")
      if (depth || want != "more") unexpected(-1, "the end of the text")
      if (fault) refuse_value()
      emit(asides ? whole_value() : part[1])
    }
  }'

# Sets sh2_result to the kind of the JSON value $1.
sh2_json_kind() {
  case $1 in
    null) sh2_result=null ;;
    true | false) sh2_result=bool ;;
    \"*) sh2_result=string ;;
    \[*) sh2_result=array ;;
    \{*) sh2_result=object ;;
    *) sh2_result=number ;;
  esac
}
