# shellcheck shell=bash
# Reading in a script with signal handlers.

# Reads a line into the variable $1, from the descriptor $2 or from stdin, and lets handlers run meanwhile.
# Bash goes on reading after a trap, so here the trap itself runs them.
sh2_read_line() {
  local +x LC_ALL=C IFS='' TMOUT=0 sh2_reading=1 sh2_line
  sh2_handle_signals
  # In its POSIX mode it gives up, with a status above 128.
  while read -r -u "${2:-0}" sh2_line; set -- "$1" "${2-}" "$?"; (($3 > 128)); do :; done
  eval "$1=\$sh2_line"
  return "$3"
}
