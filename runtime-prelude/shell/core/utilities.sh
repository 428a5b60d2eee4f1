# shellcheck shell=sh
# Running a utility for the library. What it complains of becomes the failure's message, and is not shown.
# The C locale is set for good, in a child: going back, Bash would warn of a locale that is not installed.

# Runs the utility $2... in order to do $1.
sh2_perform() {
  sh2_result=$(shift && LC_ALL=C exec "$@" 2>&1 </dev/null) || sh2_utility_failed "$@"
}

# Runs the utility $2... in order to do $1, and sets sh2_result to its output.
sh2_utility() {
  sh2_result=$(shift && sh2_plainly "$@") || sh2_utility_failed "$@"
}

# Runs a command in this child process, in the C locale. Its stderr follows its output, but only if it fails.
sh2_plainly() {
  #: if sh2_mock
  # A test may stand in for the clients that reach other machines.
  case $1 in curl | wget | timeout) set -- sh2_run "$@" ;; esac
  #: end
  export LC_ALL=C
  { sh2_complaint=$("$@" 2>&1 >&9 9>&-); } 9>&1 && return 0
  set -- "$?"
  printf '\n%s' "$sh2_complaint"
  return "$1"
}

# Fails because the utility $2 could not do $1. Its complaint is in sh2_result, and ends with the reason.
sh2_utility_failed() {
  command -v "$2" >/dev/null || sh2_fail 127 "cannot $1: missing required command: $2" || return
  #: if sh2_fs_chmod
  # After a bad mode, chmod adds a line of advice.
  sh2_result=${sh2_result%%"${sh2_nl}Try "*}
  #: end
  sh2_result=${sh2_result##*: }
  sh2_fail 1 "cannot $1: ${sh2_result:-$2 failed}"
}
