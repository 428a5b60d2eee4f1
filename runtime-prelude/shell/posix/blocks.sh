# shellcheck shell=sh
# Child processes, where shells differ.

# Makes this subshell a process. ksh93 only imitates one until it sets a limit, and then misreports SIGPIPE.
sh2_fork() {
  # shellcheck disable=SC3045 # Only ksh93 runs this.
  case ${KSH_VERSION-} in Version*) ulimit -S -t "$(ulimit -S -t)" && trap 'exit 141' PIPE ;; esac
  return 0
}
