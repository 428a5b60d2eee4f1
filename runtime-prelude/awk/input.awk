# What the shell sends, which is in the file ARGV[1], and the lines that a loop reads.

# Gives the next value. It stands between two equal lines, and a failure has a line with its status before it.
function take(    end, part, parts) {
  getline end < ARGV[1]
  if (end ~ /^!/) return fail(take(), substr(end, 2))
  while ((getline part[++parts] < ARGV[1]) > 0) if (part[parts] == end) return join(part, 1, parts - 1, "\n")
  fail("cannot hand the values of a loop to awk")
}

# The same, after the lines that an earlier loop has left unread.
function take_next() {
  while (source == ARGV[1] && (getline line < source) > 0 && line != source_end) continue
  if (source == ARGV[1]) take(); else close(source)
  source = ""
  return take()
}

# Starts on the next lines that the shell has sent, or on those of the file that it names.
function open_lines() {
  source = take_next(); source_end = "\n"
  if (source != "") return
  source = ARGV[1]
  getline source_end < source
}

# Sets "line" to the next of them, or gives 0. A failure may follow the last, at the position "at".
function next_line(at) {
  if (is_live) fflush()
  if ((getline line < source) > 0 && line != source_end) return 1
  where = at
  end_lines()
  return 0
}

# For when all of them have been read.
function end_lines() {
  if (source == ARGV[1]) take()
  else if ((getline line < source) < 0) fail("cannot read \"" source "\": input error")
  else close(source)
  source = ""
}

# Fills a list with all of them, and gives their number.
function all_lines(list,    size) {
  while ((getline line < source) > 0 && line != source_end) list[++size] = line
  end_lines()
  return size + 0
}

# Sets "line" to the next line of stdin, or gives 0. A command is followed by end_mark, and by "ok" if it succeeded.
function next_input(    at) {
  if (is_live) fflush()
  if ((getline line < "/dev/stdin") <= 0) return 0
  # Like the shell, it drops NUL bytes.
  if (!lines_read++) nul = sprintf("%c", 0)
  if (nul != "" && index(line, nul)) line = replace(line, nul, "")
  if (!(at = index(line, end_mark))) return 1
  has_succeeded = line ~ /ok$/
  line = substr(line, 1, at - 1)
  return at > 1 || next_input()
}
