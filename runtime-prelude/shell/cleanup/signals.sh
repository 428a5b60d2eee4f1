# shellcheck shell=sh
# Cleaning up on a signal.
# In a trap, some shells give a bare "return" the status from before the trap, so what runs there spells it out.

# Whether this process has set its traps.
sh2_guarded=''

# Whether this process is a child of the script.
sh2_in_child=''

# How many steps that must not be interrupted are under way, and the signal that waits for them.
sh2_held=0 sh2_signal=''

# Makes this process clean up before it dies of SIGHUP, SIGINT, SIGPIPE or SIGTERM.
#: starts sh2_guard sh2_hold_signals sh2_started
sh2_guard() {
  #: if sh2_isolate sh2_with_signal raw_shell
  [ -z "$sh2_guarded" ] || return 0
  sh2_guarded=1
  #: end
  # shellcheck disable=SC2064 # Each trap gets its own number.
  for sh2_number in 1 2 13 15; do trap "sh2_interrupted $sh2_number" "$sh2_number"; done
  #: if sh2_scratch
  #: if sh2_on_leave
  trap 'sh2_undo_all; sh2_remove_scratch' EXIT
  #: else
  trap sh2_remove_scratch EXIT
  #: end
  #: else
  # The shell itself may exit: in raw shell, or after a fatal error. #: if sh2_deferring
  trap sh2_undo_all EXIT #: if sh2_deferring
  #: end
}

# Cleans up, and dies of the signal $1.
sh2_interrupted() {
  # Bash may run a trap between the forks of a pipeline. Unless something forks first, its next command then waits
  # for a stage and takes that one's status.
  (:)
  #: if sh2_hold_signals
  # A held signal waits, unless it is a second Ctrl-C. zsh crashes if a trap runs "[" and returns into another.
  case $sh2_held:${sh2_signal:+$1} in 0:* | *:2) ;; *) sh2_signal=${sh2_signal:-$1} && return 0 ;; esac
  sh2_signal=''
  #: end
  trap : HUP INT PIPE TERM
  #: if sh2_isolate
  # A child may get the signal twice: with its process group, and from its parent.
  [ -z "$sh2_in_child" ] || trap '' HUP TERM
  #: end
  #: if sh2_pause
  # Unless the sleep is waited for, Bash announces its death. Some other shells cannot wait in a trap.
  [ "${sh2_before_pause:-:$!}" = ":$!" ] || { kill -s KILL "$!" && [ -n "${BASH-}" ] && wait "$!"; } 2>/dev/null
  #: end
  sh2_undo_all #: if sh2_on_leave
  #: if sh2_started
  sh2_find_self #: if sh2_isolate
  sh2_stop_below 100 "$sh2_self"
  #: end
  sh2_remove_scratch #: if sh2_scratch
  trap - "$1"
  # zsh and Bash 3.2 block the signal until its trap returns. Process 1 ignores it, and only exec tells a child its id.
  #: if posix
  # shellcheck disable=SC3028 # It is unset in the other shells.
  case ${ZSH_SUBSHELL-}$1:${BASH_SUBSHELL-} in 0[!1]: | 01?: | *:0) [ "$$" -ne 1 ] && kill "-$1" "$$" && return 0 ;; esac
  exec /bin/sh -c "kill -$1 \$\$; exit $((128 + $1))"
  #: else
  [ -z "$sh2_in_child" ] || exec /bin/sh -c "kill -$1 \$\$; exit $((128 + $1))" #: if sh2_isolate
  [ "$$" -ne 1 ] || exit "$((128 + $1))"
  kill "-$1" "$$"
  #: end
}

# Undoes the whole stack, because this process is about to end.
sh2_undo_all() {
  set +Cef
  while [ "$sh2_depth" -gt 0 ]; do
    #: if exits
    sh2_exiting=''
    sh2_leave signalled || [ -n "$sh2_exiting" ] || sh2_report
    #: else
    sh2_leave signalled || sh2_report
    #: end
  done
}

# Makes signals wait.
sh2_hold_signals() {
  sh2_held=$((sh2_held + 1))
}

# Acts on the signal that came while they were held.
sh2_release_signals() {
  [ "$((sh2_held -= 1))" -gt 0 ] || [ -z "$sh2_signal" ] || sh2_interrupted "$sh2_signal"
}
