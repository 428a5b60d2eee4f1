# shellcheck shell=sh
# Running a utility for the library. What it complains of becomes the failure's message, and is not shown.

# Runs the utility $2... in order to do $1, and sets sh2_result to its output.
sh2_utility() {
  sh2_result=$(shift && sh2_plainly "$@" </dev/null) || sh2_utility_failed "$@"
}

# Runs a command in this child process, in the C locale. Its stderr follows its output, but only if it fails.
# With LC_ALL=C as a prefix, Bash would warn afterwards of a locale that is not installed.
sh2_plainly() {
  export LC_ALL=C
  { sh2_complaint=$("$@" 2>&1 >&9 9>&-); } 9>&1 && return 0
  set -- "$?"
  printf '\n%s' "$sh2_complaint"
  return "$1"
}

# Does as sh2_utility does, for a short step that a signal must not cut in two.
sh2_steadily() {
  sh2_hold_signals
  sh2_result=$(sh2_fork && trap '' HUP INT TERM && shift && sh2_plainly "$@" </dev/null) ||
    sh2_utility_failed "$@"
  set -- "$?"
  sh2_release_signals
  return "$1"
}

# Fails because the utility $2 could not do $1. Its complaint is in sh2_result, and ends with the reason.
sh2_utility_failed() {
  command -v "$2" >/dev/null 2>&1 || sh2_fail 127 "cannot $1: missing required command: $2" || return 1
  sh2_result=${sh2_result%%"${sh2_nl}Try "*}
  sh2_result=${sh2_result##*: }
  sh2_result=${sh2_result##*"$sh2_nl"}
  sh2_fail 1 "cannot $1: ${sh2_result:-$2 failed}"
}
