# shellcheck shell=sh
# Reading .env files as the dotenv libraries do. Nothing in them is run or expanded.

# Makes the map $1 hold the settings of the .env file $2, whose encoding is $3.
sh2_fs_read_env() {
  sh2_read_with "$2" "$3" "$sh2_awk_join$sh2_awk_env_file" && sh2_map_unpack "$1" "$sh2_result"
}

# For awk: gives each key, and then its value.
sh2_awk_env_file='
  function trimmed(text) { gsub(/^[ \t]+|[ \t]+$/, "", text); return text }
  function unquoted(text) { sub(/[ \t]#.*/, "", text); return trimmed(text) }
  # An escaped backslash and an escaped quote wait as bytes that UTF-8 does not have, so that they end or start nothing.
  function with_escapes_hidden(text) { gsub(/\\\\/, "\376", text); gsub(/\\"/, "\377", text); return text }
  function with_escapes_read(text) {
    gsub(/\\n/, "\n", text); gsub(/\\r/, "\r", text); gsub(/\\[$]/, "$", text); gsub(/\\\140/, "\140", text)
    gsub(/\376/, "\\", text); gsub(/\377/, "\"", text)
    return text
  }
  # A carriage return by itself is part of a value, unless it is how this file ends its lines.
  function line_break() { return line_end == "\r" && queue[queued] !~ /\377$/ ? "\r" : "\n" }
  function quoted(written, quote,    opened, text, piece, pieces, closing, rest) {
    opened = line_number
    for (text = substr(written, 2); ; text = line) {
      if (quote == "\"") text = with_escapes_hidden(text)
      if ((closing = index(text, quote))) break
      piece[++pieces] = text line_break()
      if (!next_line()) refuse_line(opened, "a quote is never closed")
    }
    piece[++pieces] = substr(text, 1, closing - 1); rest = substr(text, closing + 1)
    if (rest !~ /^[ \t]*$|^[ \t]+#/) {
      # On one line, quotes inside the outer pair are text, as they are for load_envfile.
      written = trimmed(written)
      if (pieces == 1 && substr(written, length(written)) == quote) return substr(written, 2, length(written) - 2)
      if (rest !~ /^#/ && pieces == 1) return unquoted(written)
      if (rest !~ /^#/) refuse_line(opened, "a quote is never closed, or text follows it at line " line_number)
    }
    text = join(piece, 1, pieces, "")
    return quote == "\"" ? with_escapes_read(text) : text
  }
  function value_of(text,    start) {
    start = text; sub(/^[ \t]+/, "", start)
    if (start !~ /^["\047]/) return unquoted(text)
    if (start !~ /^\047[^\047]*\047(\\\047\047[^\047]*\047)+([ \t]+#.*|[ \t]*)$/) return quoted(start, substr(start, 1, 1))
    # It has an apostrophe inside single quotes, as sh and save_envfile write that.
    gsub(/\047\\\047\047/, "\377", start)
    text = quoted(start, "\047"); gsub(/\377/, "\047", text)
    return text
  }
  BEGIN {
    format = ".env file"
    while (next_line()) {
      sub(/^[ \t]*(export[ \t]+)?/, "", line)
      if (line ~ /^#/ || (equals = index(line, "=")) < 2) continue
      emit(trimmed(substr(line, 1, equals - 1)))
      emit(value_of(substr(line, equals + 1)))
    }
  }'
