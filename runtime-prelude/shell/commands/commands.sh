# shellcheck shell=sh
# Prefixes of a command. Each returns the command's own status.

# Runs the command $1, which is never one of this script's functions, and gets none of the runtime's descriptors.
sh2_run() {
  [ -z "$sh2_minding_mocks" ] || { sh2_launch_mocked sh2_run "$@"; return "$?"; } #: if sh2_mock
  case ${1-} in
    echo) shift && set -- sh2_echo "$@" ;; #: if $1 ~ ^echo$
    '') return 127 ;;
    fn_* | sh2_*) set -- command "$@" ;;
  esac
  #: if sh2_hold_fd
  eval "\"\$@\"$sh2_closing"
  #: else
  "$@"
  #: end
}

# Runs a command with the text $1 as its input.
sh2_feed() {
  sh2_write "$1" 2>/dev/null | (sh2_fork && shift && "$@")
}

# Replaces the script with a command.
sh2_exec() {
  case ${1-} in
    */*) [ -f "$1" ] && { [ -x "$1" ] || sh2_fail 126 "cannot run $1: permission denied" || return; } ;;
    '' | fn_* | sh2_*) false ;;
    *) command -v -- "$1" >/dev/null ;;
  esac || sh2_fail 127 "cannot run ${1-}: command not found" || return
  sh2_hand_over_scratch #: if sh2_scratch
  eval "exec$sh2_closing" #: if sh2_hold_fd
  exec "$@"
}
