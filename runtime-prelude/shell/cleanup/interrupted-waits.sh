# shellcheck shell=sh
# Waiting in a script with signal handlers, where a trap may cut "wait" or "read" short and the script goes on.

# Waits for the child $1 and sets sh2_awaited to its status. Returns 1 if it has to be called again.
# $2 is the prefix for the wait if a signal has come already. As part of the same command, that test cannot miss one.
sh2_try_wait() {
  # If a child ends just as a trapped signal comes, the "wait" of Bash and ksh93 loses its status. So they poll.
  case ${sh2_handled:+${BASH_VERSION:+Bash}${KSH_VERSION-}} in
    Bash* | Version*) ! sh2_is_running "$1" || { sh2_nap "$2"; return 1; } ;;
  esac
  #: if posix
  # yash and zsh have no notices such as "Terminated" to hide, and would run a trap inside the redirect.
  if [ -n "${YASH_VERSION-}${ZSH_VERSION-}" ]; then
    ${sh2_caught:+"$2"} wait "$1"
  else
    ${sh2_caught:+"$2"} wait "$1" 2>/dev/null
  fi
  #: else
  ${sh2_caught:+"$2"} wait "$1" 2>/dev/null
  #: end
  sh2_awaited=$? sh2_naps=0
  # These statuses may be the signal's own. If they were the child's, a second wait may say 127.
  while [ "$sh2_awaited" -eq 1 ] || [ "$sh2_awaited" -gt 128 ]; do
    ! sh2_is_running "$1" || return 1
    sh2_woken=''
    wait "$1" 2>/dev/null
    set -- "$1" "$?"
    [ "$2" -ne 127 ] || break
    sh2_awaited=$2
    [ -n "$sh2_woken" ] || break
  done
  sh2_awaited=$((sh2_awaited > 255 ? sh2_awaited % 128 + 128 : sh2_awaited)) #: if posix
}

# Tests whether the process $1 is there. One of another user, such as sudo, is there although it takes no signal.
sh2_is_running() {
  kill -0 "$1" 2>/dev/null || case $(LC_ALL=C kill -0 "$1" 2>&1) in *ermitted*) ;; *) return 1 ;; esac
}

# How often the present wait has paused.
sh2_naps=0

# Pauses between two polls, at first only briefly. $1 is as $2 of sh2_try_wait. The redirect hides "Terminated".
#: needs sleep
sh2_nap() {
  if [ "$((sh2_naps += 1))" -le 20 ]; then set -- "$1" 0.01; else set -- "$1" 0.1; fi
  sh2_hold_signals
  { ${sh2_caught:+"$1"} sleep "$2"; } 2>/dev/null
  sh2_release_signals
}

# Does as sh2_try_wait does, and does not start to wait if a handler could run instead.
sh2_wait_or_yield() {
  if [ "$sh2_held$sh2_handling" = 0 ]; then sh2_try_wait "$1" false; else sh2_try_wait "$1" command; fi
}

# Sleeps for $1 seconds, and lets handlers run meanwhile. The sleep ignores their signals, which its group may get too.
#: needs sleep
sh2_sleep_handling() {
  sh2_guard
  sh2_hold_signals
  { eval "trap '' INT$sh2_handled" && exec sleep "$1"; } >/dev/null 2>&1 &
  sh2_on_leave sh2_end_sleep "$!"
  set -- "$1" "$!"
  sh2_release_signals
  until sh2_wait_or_yield "$2"; do sh2_handle_signals; done
  set -- "$1" "$sh2_awaited"
  sh2_leave
  sh2_handle_signals
  case $2 in
    0 | 127) ;; # ksh93 may have forgotten a child that ended during a handler.
    ? | ?? | 137) sh2_fail "$2" "cannot wait $1 seconds: sleep exited with status $2" ;;
    *) sh2_sleep_handling "$1" ;; # The signal came before it was ignored.
  esac
}

# An undo entry: ends the sleep $1, if $4 says that the script is leaving early. Bash would announce its death.
sh2_end_sleep() {
  [ -z "$4" ] || { kill -s KILL "$1" && [ -n "${BASH-}" ] && wait "$1"; } 2>/dev/null || :
}

# Waits until the jobs with the given ids have ended, and lets handlers run meanwhile. A handler may wait for them too.
sh2_outwait_jobs() {
  while [ "$#" -gt 0 ]; do
    case $1 in '' | 0* | 1 | *[!0-9]* | ??????????*) shift ;; *) sh2_wait_one "$1" && shift ;; esac
    sh2_handle_signals
  done
}

# Finds out whether to read a byte at a time. On a signal, Bash and BusyBox drop the part of a line that they have.
#: starts sh2_read_size
# shellcheck disable=SC3045 # This tries whether the shell has it.
sh2_choose_read_size() {
  sh2_read_size=''
  [ -z "${KSH_VERSION-}${ZSH_VERSION-}" ] || return 0
  # The end of the input gives 1, and an unknown option 2.
  read -r -n1 sh2_piece 2>/dev/null </dev/null
  [ "$?" -ne 1 ] || sh2_read_size=-n1
}

# Reads a line into the variable $1, from the descriptor $2 or from stdin, and lets handlers run meanwhile.
# A signal makes "read" fail as the end of the input does.
sh2_read_line() {
  set -- "$1" "${2-}" '' "${sh2_handled:+$sh2_read_size}"
  while :; do
    sh2_handle_signals
    sh2_woken='' sh2_piece=''
    eval "TMOUT=0 LC_ALL=C IFS='' read -r $4 sh2_piece ${2:+<&$2}"
    set -- "$1" "$2" "$3$sh2_piece" "$4" "$?"
    if [ "$5" -eq 0 ]; then [ -n "${4:+$sh2_piece}" ]; else [ -n "$sh2_woken" ]; fi || break
  done
  eval "$1=\$3"
  return "$5"
}
