# shellcheck shell=sh
# Starting a child in the background, and waiting for it.
# A shell that has only just been forked still has its parent's traps, and forgets a signal that comes then.
# So the parent goes on only once the child has said that it is ready, with SIGURG, which is otherwise ignored.

# The id of this process, or nothing if it has yet to be found out.
sh2_self=$$

# Sets sh2_self. In a subshell $$ is still the script's id, so it asks a child.
sh2_find_self() {
  # shellcheck disable=SC2016 # The child expands it.
  [ -n "$sh2_self" ] || sh2_self=$(exec /bin/sh -c 'echo "$PPID"')
}

# Runs the function $1 in the background. It must call sh2_ready. The count ends the wait if it dies first.
sh2_start() {
  sh2_find_self #: if sh2_isolate sh2_timeout
  sh2_spins=200000 sh2_is_ready=0
  trap sh2_is_ready=1 URG
  #: if sh2_become_fed
  # The pipeline is here, since $! is the id of its last command.
  if [ "$1" = sh2_become_fed ]; then sh2_write "$2" 2>/dev/null | "$@" & else "$@" & fi
  #: else
  "$@" &
  #: end
  until [ "$sh2_is_ready" = 1 ] || [ "$((sh2_spins -= 1))" = 0 ]; do :; done
  case $sh2_handled in *URG*) sh2_trap URG ;; esac #: if sh2_with_signal
}

# Tells the parent that a signal will now reach this child. Ctrl-C does not: the script ends its children itself.
sh2_ready() {
  trap '' INT
  kill -s URG "$sh2_self"
  sh2_self='' #: if sh2_find_self
  sh2_in_background=1 #: if sh2_fork
}

# Waits for the child $1 and returns its status. The redirect hides notices such as "Terminated".
sh2_await() {
  #: if sh2_with_signal
  until sh2_try_wait "$1" command; do :; done
  return "$sh2_awaited"
  #: else
  #: if sh2_deferring
  # A signal that is held cuts "wait" short.
  while :; do
    #: if posix
    # yash and zsh have no notices, and would run a trap inside the redirect.
    if [ -n "${YASH_VERSION-}${ZSH_VERSION-}" ]; then wait "$1"; else wait "$1" 2>/dev/null; fi
    set -- "$1" "$(($? > 255 ? $? % 128 + 128 : $?))"
    #: else
    wait "$1" 2>/dev/null
    set -- "$1" "$?"
    #: end
    [ "$2" -ne 127 ] && kill -0 "$1" 2>/dev/null || return "$2"
  done
  #: else
  wait "$1" 2>/dev/null
  return "$(($? > 255 ? $? % 128 + 128 : $?))" #: if posix
  #: end
  #: end
}
