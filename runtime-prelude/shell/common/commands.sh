# shellcheck shell=sh
# Prefixes of a command. Each returns the command's own status.

# Runs the command $1, which is never one of this script's functions.
sh2_run() {
  [ -z "$sh2_minding_mocks" ] || { sh2_launch_mocked sh2_run "$@"; return "$?"; } #: if sh2_mock
  case ${1-} in
    echo) shift && sh2_echo "$@" ;;
    '') return 127 ;;
    fn_* | sh2_*) command "$@" ;;
    *) "$@" ;;
  esac
}

# Runs a command with the text $1 as its input.
sh2_feed() {
  sh2_write "$1" 2>/dev/null | { shift && "$@"; }
}

# Gives the script an empty stdin if it has none. Else the next pipe or file would take that place.
#: starts sh2_piped sh2_piped_blocks sh2_feed sh2_scratch
sh2_open_stdin() {
  { true 8<&0; } 2>/dev/null || exec </dev/null
}

# Starts a command in the background with the script's stdin.
sh2_start_with_stdin() {
  sh2_open_stdin
  {
    "$@" <&8 8<&- &
    true # zsh can lose the status of a job that ends a group.
  } 8<&0
}

# Replaces the script with a command.
sh2_exec() {
  case ${1-} in
    */*) [ -f "$1" ] && { [ -x "$1" ] || sh2_fail 126 "cannot run $1: permission denied" || return; } ;;
    '' | fn_* | sh2_*) false ;;
    *) command -v -- "$1" >/dev/null ;;
  esac || sh2_fail 127 "cannot run ${1-}: command not found" || return
  exec "$@"
}
