# shellcheck shell=sh
# Child processes, where shells differ.

# Begins a subshell. After Ctrl-C it lets its command end, and then ends too, even if the command has handled it.
# ksh93 would hang in that trap. It only imitates a process until it sets a limit, and then misreports SIGPIPE.
# Inside a pipeline it also forgets the statuses of jobs, until it has run a pipeline of its own.
sh2_fork() {
  # shellcheck disable=SC3045 # Only ksh93 runs this.
  case ${KSH_VERSION-}:${sh2_in_background-} in
    Version*) ulimit -S -t "$(ulimit -S -t)" && : | : && trap 'exit 141' PIPE ;;
    *:) trap 'exit 130' INT ;;
  esac
  return 0
}
