# shellcheck shell=sh
# Deferred blocks. They have a stack of their own, since a function may defer inside a with block;
# the function's one entry on the undo stack runs them.

# The number of deferred blocks that have yet to run.
sh2_deferred=0

# Runs a function's body $2..., and then the blocks that it deferred. Puts back the variables named in $1.
sh2_deferring() {
  [ -z "$sh2_in_child" ] || sh2_guard_exit
  sh2_kept=${1:+$1 }
  shift
  set -- "$sh2_depth" "$@"
  while [ -n "$sh2_kept" ]; do
    sh2_keep "${sh2_kept%% *}"
    sh2_kept=${sh2_kept#* }
  done
  sh2_on_leave sh2_run_deferred "$sh2_deferred"
  if sh2_without_first "$@"; then sh2_leave; else sh2_abandon; fi
  set -- "$1" "$?"
  while [ "$sh2_depth" -gt "$1" ]; do sh2_leave; done
  return "$2"
}

# Registers a block, with its arguments, to run when the function ends.
sh2_defer() {
  sh2_defer_name=sh2_deferred_$((sh2_deferred + 1)) sh2_defer_call=
  while [ "$#" -gt 0 ]; do
    eval "${sh2_defer_name}_$#=\$1"
    sh2_defer_call="$sh2_defer_call \"\$${sh2_defer_name}_$#\""
    shift
  done
  eval "$sh2_defer_name=\$sh2_defer_call"
  sh2_deferred=$((sh2_deferred + 1))
}

# Runs deferred blocks, last first, until $1 are left. A signal waits until they are done.
sh2_run_deferred() {
  set -- "$1" "$sh2_status" 0
  sh2_hold_signals
  while [ "$sh2_deferred" -gt "$1" ]; do
    if [ "$3" -eq 0 ]; then sh2_run_last_deferred; else sh2_despite_failure sh2_run_last_deferred; fi
    set -- "$1" "$2" "$?"
  done
  sh2_status=$2
  sh2_release_signals
  return "$3"
}

# Takes the last deferred block off the stack, and runs it.
sh2_run_last_deferred() {
  sh2_deferred=$((sh2_deferred - 1))
  eval "eval \"\$sh2_deferred_$((sh2_deferred + 1))\""
}
