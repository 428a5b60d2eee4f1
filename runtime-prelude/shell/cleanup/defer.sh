# shellcheck shell=sh
# Deferred blocks. They have a stack of their own, since a function may defer inside a with block;
# the function's one entry on the undo stack runs them.

# The calls of the deferred blocks that have yet to run, latest first, each followed by a semicolon.
sh2_deferred=

# Runs a function's body, and then the blocks that it deferred.
sh2_deferring() {
  sh2_guard #: if sh2_isolate
  sh2_on_leave sh2_run_deferred "$sh2_deferred"
  if "$@"; then sh2_leave; else sh2_abandon; fi
}

# Runs the command $2..., and then puts back the variables named in $1. This stands for "local" in a recursion.
sh2_keeping() {
  sh2_kept="$1 "
  shift
  set -- "$sh2_depth" "$@"
  while [ -n "$sh2_kept" ]; do
    sh2_keep "${sh2_kept%% *}"
    sh2_kept=${sh2_kept#* }
  done
  sh2_without_first "$@"
  set -- "$1" "$?"
  while [ "$sh2_depth" -gt "$1" ]; do sh2_leave; done
  return "$2"
}

# Registers the block $1 to run when the function ends.
sh2_defer() {
  #: if $2 ~ .
  # Its arguments wait in variables, whose names no other entry of the stack has.
  sh2_defer_call=$1
  while shift && [ "$#" -gt 0 ]; do
    eval "sh2_deferred_${#sh2_deferred}_$#=\$1"
    sh2_defer_call="$sh2_defer_call \"\$sh2_deferred_${#sh2_deferred}_$#\""
  done
  sh2_deferred="$sh2_defer_call;$sh2_deferred"
  #: else
  sh2_deferred="$1;$sh2_deferred"
  #: end
}

# An undo entry: runs deferred blocks until the stack is $1 again. A signal waits until they are done.
sh2_run_deferred() {
  sh2_hold_signals
  #: if status sh2_wait
  set -- "$1" 0 "$sh2_status"
  #: else
  set -- "$1" 0
  #: end
  while [ "$sh2_deferred" != "$1" ]; do
    sh2_block=${sh2_deferred%%;*} sh2_deferred=${sh2_deferred#*;}
    if [ "$2" -eq 0 ]; then eval "$sh2_block"; else sh2_despite_failure eval "$sh2_block"; fi
    set -- "$1" "$?" "${3-}"
  done
  sh2_status=$3 #: if status sh2_wait
  sh2_release_signals
  return "$2"
}
