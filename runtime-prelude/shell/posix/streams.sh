# shellcheck shell=sh
# yash acts on no signal while it opens a FIFO, so the other end must be sure to open.

# Starts the process that opens the other end of the FIFO sh2_result. yash would wait for ever for one
# that a signal has ended, so there the script goes on only once the process ignores signals.
sh2_start_peer() {
  [ -z "${YASH_VERSION-}" ] || { echo >"$sh2_result.starting" && set -- sh2_run_peer "$@"; }
  sh2_start_with_stdin "$@"
  while [ -s "$sh2_result.starting" ] && kill -0 "$!" 2>/dev/null; do :; done
}

# Ignores signals, tells the script so, and runs a command.
sh2_run_peer() {
  trap '' HUP TERM
  true >"$sh2_result.starting"
  "$@"
}
