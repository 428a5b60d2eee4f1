# shellcheck shell=sh
# Commands that outlive the script. One has no parent in the script, and a session of its own, so that neither the
# script's clean-up nor a signal to its process group or from its terminal reaches it.

# Starts the command that is called $1, and sets sh2_pid. The other words are prefixes, sh2_detach and the command.
# The id comes back on descriptor 9 once the command is out of reach, so the script cannot end too early.
sh2_spawn_detached() {
  sh2_detached=$1 sh2_setsid=$(command -v setsid)
  shift
  # Without a pipe of its own, ksh93 would not wait for the id.
  { sh2_result=$(sh2_start_detached "$@" | { TMOUT=0 IFS='' read -r sh2_result && echo "$sh2_result"; }); } 8>&1
  [ -n "$sh2_result" ] || sh2_fail 127 "cannot run $sh2_detached: command not found" || return
  sh2_pid=$sh2_result
}

# Starts the prefixes and their command from this child process, with descriptor 8 as their stdout.
sh2_start_detached() {
  eval "exec$sh2_closing" #: if sh2_hold_fd
  # Without setsid, Bash can at least give it a process group.
  [ -n "$sh2_setsid" ] || [ -z "${BASH-}" ] || set -m
  "$@" 9>&1 >&8 </dev/null &
}

# Runs a command as this process, in a new session and with no descriptor but its three streams.
sh2_detach() {
  [ -z "$sh2_minding_mocks" ] || { sh2_launch_mocked sh2_detach "$@"; return "$?"; } #: if sh2_mock
  [ -n "$sh2_setsid" ] || trap '' HUP INT QUIT
  # shellcheck disable=SC2016 # The new shell expands them.
  exec ${sh2_setsid:+"$sh2_setsid"} /bin/sh -c '
    case $1 in */*) [ -f "$1" ] && [ -x "$1" ] ;; *) command -v -- "$1" >/dev/null ;; esac &&
      echo "$$" >&9 && exec "$@" 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-' sh "$@" 9>&9
}
