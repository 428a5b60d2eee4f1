# shellcheck shell=sh
# Where a reader gets its lines. The input is UTF-8 that ends in the byte \377, as sh2_decode_file writes it.

# For awk: next_line() sets line, line_end and line_number, or gives 0 at the end. LF, CRLF and CR each end a line.
# awk cuts its input only at LF, so the lines that CR makes of one record wait in queue[].
sh2_awk_lines='
  function refuse_line(number, cause) { fail("invalid " format " at line " number ": " cause) }
  function next_line() {
    if (taken == queued) {
      if (is_finished) return 0
      # The text stops short of its end byte.
      if ((getline line) <= 0) exit 4
      line_end = "\n"
      if (line !~ /[\r\200-\377]/) return ++line_number
      if (NR == 1) sub(/^\357\273\277/, "", line)
      last_end = sub(/\r$/, "", line) ? "\r\n" : "\n"
      taken = 0; queued = split(line "\r", queue, "\r") - 1
    }
    line = queue[++taken]; line_end = taken < queued ? "\r" : last_end
    # A text may hold the end byte too, so it counts only if nothing follows.
    if (line ~ /\377$/ && line_end == "\n" && (getline surplus) <= 0) {
      is_finished = 1; line_end = ""
      if ((line = substr(line, 1, length(line) - 1)) == "") return 0
    }
    line_number++
    if (line ~ /[\200-\377]/ && utf8_end(line, 1) <= length(line)) refuse_bytes()
    return 1
  }
  # The arguments are for the reader, and name no files.
  BEGIN { ARGC = 1 }'

# For awk: what is wrong with a line of a file that is not UTF-8.
sh2_awk_from_file='
  function refuse_bytes(    cause) {
    cause = "is not UTF-8; name the encoding of the file, as in encoding=\"windows-1252\""
    if (line ~ /\376/) cause = "has a NUL byte, so the file is binary, or is UTF-16 that needs encoding=\"utf-16le\""
    if (match(line, /\377./)) cause = substr(line, RSTART + 1)
    fail("line " line_number " " cause)
  }
  BEGIN { is_file = 1 }'

# For awk: the same for a text.
sh2_awk_from_text='
  function refuse_bytes() { refuse_line(line_number, "the text is not UTF-8; decode its file with fs.read_text") }'
