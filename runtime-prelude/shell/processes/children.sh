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

# Runs the function $1 in the background. It must call sh2_ready.
sh2_start() {
  sh2_expect_child
  "$@" &
  sh2_await_ready
}

# Comes before the fork. The count ends the wait if the child dies first.
sh2_expect_child() {
  sh2_find_self
  sh2_spins=200000
  trap sh2_ready_heard=1 URG
  sh2_ready_heard=
}

# Comes after the fork.
sh2_await_ready() {
  until [ -n "$sh2_ready_heard" ] || [ "$((sh2_spins -= 1))" -eq 0 ]; do :; done
}

# Tells the parent that a signal will now reach this child. Ctrl-C does not: the script ends its children itself.
sh2_ready() {
  trap '' INT
  kill -s URG "$sh2_self"
  sh2_self=''
  sh2_in_background=1 #: if sh2_fork
}

# Waits for the child $1 and returns its status. A signal that is held cuts "wait" short, but not this.
sh2_await() {
  while :; do
    # The redirect hides notices such as "Terminated". yash and zsh have none, and would run a trap inside it.
    if [ -n "${YASH_VERSION-}${ZSH_VERSION-}" ]; then wait "$1"; else wait "$1" 2>/dev/null; fi
    set -- "$1" "$(($? > 255 ? $? % 128 + 128 : $?))"
    [ "$2" -ne 127 ] && kill -0 "$1" 2>/dev/null || return "$2"
  done
}
