# shellcheck shell=sh
# Time limits. The command stays in the foreground, where it has the terminal and gets Ctrl-C itself.

# Runs a command for at most $1 seconds; after that its status is 124.
sh2_timeout() {
  (sh2_run_timed "$@")
}

# The same, in this child process.
#: needs sleep
sh2_run_timed() {
  #: if $1 ~ ^(?![0-9]+(\.[0-9]+)?$)
  case $1 in '' | [!0-9]* | *[!0-9.e+-]*) printf 'invalid timeout: %s\n' "$1" >&2 && exit 125 ;; esac
  #: end
  command -v sleep >/dev/null || { echo 'missing required command: sleep' >&2 && exit 125; }
  sh2_fork #: if posix
  sh2_self=''
  # With a trap, a shell lets the command finish its clean-up.
  trap : HUP INT TERM
  sh2_start sh2_watch_clock "$1"
  shift
  # The inner subshell can be ended even if the command is another user's.
  (
    sh2_fork #: if posix
    trap : HUP INT TERM
    "$@"
    exit "$(($? > 255 ? $? % 128 + 128 : $?))" #: if posix
  )
  set -- "$?"
  kill "$!" 2>/dev/null
  wait "$!" 2>/dev/null || [ "$?" -ne 124 ] || exit 124
  exit "$1"
}

# Waits $1 seconds, unless SIGTERM comes first, and then ends what else its parent has started.
sh2_watch_clock() {
  trap '' INT
  exec >/dev/null 2>&1
  sleep "$1" &
  set -- "$sh2_self"
  trap 'kill -s KILL "$!"; exit' HUP TERM
  sh2_ready
  wait "$!" || exit
  sh2_find_self
  # On a busy machine, a short limit can pass before the command has started.
  while sh2_list_family "$1" "$sh2_self"; [ "$sh2_family" = " $1" ]; do sleep 0.01; done
  trap '' HUP TERM
  sh2_stop 5 "${sh2_family#" $1"}"
  exit 124
}

# Runs a command with both its streams passed on by sh2_relay.
sh2_relay_both() {
  sh2_relay sh2_swap_streams sh2_relay sh2_swap_streams "$@"
}

# Runs a command in this child process, with stdout and stderr changing places.
sh2_swap_streams() {
  sh2_spare_fds
  eval "exec $sh2_fd1>&1 >&2 2>&$sh2_fd1 $sh2_fd1>&-"
  "$@"
}
