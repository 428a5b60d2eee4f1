# shellcheck shell=sh
# Child processes, where shells differ.

# Begins a subshell. ksh93 only imitates a process until it sets a limit, and then misreports SIGPIPE.
# Inside a pipeline it also forgets the statuses of jobs, until it has run a pipeline of its own.
# shellcheck disable=SC3045 # Only ksh93 runs ulimit.
sh2_fork() {
  case ${KSH_VERSION-} in
    Version*) ulimit -S -t "$(ulimit -S -t)" && : | : && trap 'exit 141' PIPE ;;
    #: if survives sh2_guard
    # After Ctrl-C it lets its command end, and then ends too. ksh93 would hang in this trap.
    *) [ -n "${sh2_in_background-}" ] || trap 'exit 130' INT ;;
    #: end
  esac
}
