# shellcheck shell=sh
# Cleaning up on a signal.
# In a trap, some shells give a bare "return" the status from before the trap, so what runs there spells it out.

# Whether this process has set its traps, and whether it is a child.
sh2_guarded='' sh2_in_child=''
# How many steps that must not be interrupted are under way, and the signal that waits for them.
sh2_held=0 sh2_signal=''

# Makes this process clean up before it dies of a signal.
#: starts sh2_guard
sh2_guard() {
  [ -z "$sh2_guarded" ] || return 0
  sh2_guarded=1
  trap 'sh2_interrupted HUP 129' HUP
  trap 'sh2_interrupted INT 130' INT
  trap 'sh2_interrupted PIPE 141' PIPE
  trap 'sh2_interrupted TERM 143' TERM
}

# Cleans up, and dies of the signal $1, whose status is $2.
sh2_interrupted() {
  # Bash may run a trap between the forks of a pipeline. Unless something forks first, its next command then waits
  # for a stage and takes that one's status.
  (:)
  if [ "$sh2_held" -gt 0 ] && { [ -z "$sh2_signal" ] || [ "$1" != INT ]; }; then
    sh2_signal=${sh2_signal:-$1:$2}
    return 0
  fi
  trap : HUP INT PIPE TERM
  # A child may get the signal twice: with its process group, and from its parent.
  [ -z "$sh2_in_child" ] || trap '' HUP TERM
  sh2_wind_up signalled
  sh2_die_of "$1" "$2"
}

# Undoes the whole stack, because this process is about to end. After a signal, $1 is set, and its jobs end too.
sh2_wind_up() {
  set +Cef
  sh2_signal='' sh2_exiting=''
  #: if sh2_on_leave
  while [ "$sh2_depth" -gt 0 ]; do
    sh2_leave signalled || [ -n "$sh2_exiting" ] || sh2_report
    sh2_exiting=
  done
  #: end
  [ -z "${1-}" ] || { sh2_find_self && sh2_stop_below 100 "$sh2_self"; } #: if sh2_started
  sh2_remove_scratch #: if sh2_scratch
}

# Makes this process also clean up when the shell itself exits: in raw shell, or after a fatal error.
#: starts sh2_deferring
sh2_guard_exit() {
  sh2_guard
  trap sh2_wind_up EXIT
}

# Dies of the signal $1, or exits with $2 where it is ignored. A subshell learns its own id only by exec.
sh2_die_of() {
  trap - "$1"
  # zsh and Bash 3.2 block the signal until its trap returns.
  # shellcheck disable=SC3028 # It is unset in the other shells.
  case ${ZSH_SUBSHELL-}:$1:${BASH_SUBSHELL-} in
    0:[!H]* | *:0) [ "$$" -ne 1 ] && kill -s "$1" "$$" && return 0 ;;
  esac
  exec /bin/sh -c "kill -s $1 \$\$; exit $2"
}

# Makes signals wait. A second Ctrl-C does not.
sh2_hold_signals() {
  sh2_held=$((sh2_held + 1))
}

# Acts on the signal that came while they were held.
sh2_release_signals() {
  sh2_held=$((sh2_held - 1))
  [ "$sh2_held" -gt 0 ] || [ -z "$sh2_signal" ] || sh2_interrupted "${sh2_signal%:*}" "${sh2_signal#*:}"
}
