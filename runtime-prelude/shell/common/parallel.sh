# shellcheck shell=sh
# A pool of workers. Each claims the next item by creating its output file, runs it in a child, adds
# "INDEX STATUS" to the file "ended" and writes a line to a pipe. That wakes one reader, which shows the
# output. It stops when no worker is left to hold the pipe, so nothing can hang.

# Sets sh2_result to the number of processors.
sh2_cpus() {
  sh2_result=$({ nproc || getconf _NPROCESSORS_ONLN || sysctl -n hw.ncpu; } 2>/dev/null)
  case $sh2_result in '' | 0 | *[!0-9]*) sh2_result=1 ;; esac
}

# Runs a block for each item of the list $2, with $1 workers.
#: needs rm
sh2_parallel() {
  sh2_pool "$@"
  set -- "$?"
  [ -z "$sh2_pool_dir" ] || rm -rf "$sh2_pool_dir"
  return "$1"
}

# Fills the list $1 with the results of a block for each item of the list $3, with $2 workers.
#: needs rm
sh2_parallel_map() {
  sh2_map_list=$1 sh2_map_workers=$2 sh2_map_items=$3
  shift 3
  sh2_pool "$sh2_map_workers" "$sh2_map_items" sh2_save_result "$@" && sh2_load_results "$sh2_map_list"
  set -- "$?"
  [ -z "$sh2_pool_dir" ] || rm -rf "$sh2_pool_dir"
  return "$1"
}

# Runs a block, and saves its result beside the item's output.
sh2_save_result() {
  set -- "$sh2_pool_file.result" "$@"
  sh2_without_first "$@" || return
  sh2_write "$sh2_result" >"$1" || sh2_fail 1 "cannot write the result to $1"
}

# Fills the list $1 with the saved results.
#: needs cat
sh2_load_results() {
  sh2_list_set "$1"
  sh2_pool_index=0
  while [ "$sh2_pool_index" -lt "$sh2_pool_size" ]; do
    sh2_pool_file=$sh2_pool_dir/$sh2_pool_index.result
    [ -e "$sh2_pool_file" ] || sh2_fail 1 "the item at index $sh2_pool_index exited without a result" || return
    # A result without a newline needs no process.
    if IFS= read -r sh2_result <"$sh2_pool_file"; then
      sh2_result=$(cat "$sh2_pool_file" && echo .) || sh2_fail 1 "cannot read $sh2_pool_file" || return
      sh2_result=${sh2_result%.}
    fi
    sh2_list_push "$1" "$sh2_result"
    sh2_pool_index=$((sh2_pool_index + 1))
  done
}

# Runs every item to its end, and then raises the first failure in the list's order.
#: needs mkdir
sh2_pool() {
  if [ -n "$1" ]; then sh2_result=$1; else sh2_cpus; fi
  sh2_pool_workers=$sh2_result sh2_pool_list=$2 sh2_pool_dir=''
  shift 2
  [ "$sh2_pool_workers" -ge 1 ] || sh2_fail 1 "workers must be at least 1, not $sh2_pool_workers" || return
  sh2_list_length "$sh2_pool_list"
  sh2_pool_size=$sh2_result
  [ "$sh2_pool_size" -gt 0 ] || return 0
  sh2_scratch || return
  sh2_pool_dir=$sh2_result
  mkdir "$sh2_pool_dir" && true >"$sh2_pool_dir/ended" || sh2_fail 1 "cannot create $sh2_pool_dir" || return
  # Where stdout and stderr are one file, an item's lines keep their order.
  # shellcheck disable=SC3013 # Every supported shell has -ef.
  if [ /dev/fd/1 -ef /dev/fd/2 ]; then sh2_pool_errors=out; else sh2_pool_errors=err; fi
  sh2_guard
  sh2_hold_signals
  # In the background, because a signal interrupts only "wait".
  sh2_run_pool "$@" &
  sh2_on_leave sh2_end_child "$!" "$sh2_pool_dir/failure"
  sh2_release_signals
  sh2_leave
}

# Runs the workers and their reader. Like them, it outlasts a signal until its children have ended.
sh2_run_pool() {
  trap : HUP INT TERM
  sh2_start_workers "$@" </dev/null 2>/dev/null |
    { sh2_run_isolated sh2_show_items || (sh2_send >"$sh2_pool_dir/failure"); }
  set -- "$?"
  wait 2>/dev/null # ksh93 runs the last stage in this process, and waits for no other.
  exit "$1"
}

# Makes this process, on a signal, start nothing more and wait for its children's clean-up.
sh2_wind_down_on_signal() {
  trap 'trap "" HUP INT TERM; wait; exit 143' HUP INT TERM
}

# Shows the output of each item as it ends, and then fails as the first one in the list that failed.
sh2_show_items() {
  sh2_pool_left=$sh2_pool_size sh2_pool_failed='' sh2_pool_shown=0
  while read -r sh2_result; do sh2_show_ended; done 8<"$sh2_pool_dir/ended"
  [ -z "$sh2_pool_failed" ] || sh2_load_failure "$sh2_pool_code" "$sh2_pool_dir/$sh2_pool_failed.failure" || return
  [ "$sh2_pool_left" -eq 0 ] || sh2_fail 1 'a worker was killed, or could not write its temporary files' || return
  [ "$sh2_pool_shown" -eq 0 ] || sh2_fail "$sh2_pool_shown" 'cannot write the output of an item'
}

# Shows the items that have ended since the last call. One cat serves many, so a busy pool does not outrun it.
#: needs cat
sh2_show_ended() {
  sh2_pool_stderr=
  set --
  while [ "$#" -lt 100 ] && [ ! -s "$sh2_pool_stderr" ] && IFS=' ' read -r sh2_pool_index sh2_pool_ended <&8; do
    sh2_pool_left=$((sh2_pool_left - 1)) sh2_pool_stderr=$sh2_pool_dir/$sh2_pool_index.err
    [ ! -s "$sh2_pool_dir/$sh2_pool_index.out" ] || set -- "$@" "$sh2_pool_dir/$sh2_pool_index.out"
    if [ "$sh2_pool_ended" -ne 0 ] && [ "$sh2_pool_index" -lt "${sh2_pool_failed:-$sh2_pool_size}" ]; then
      sh2_pool_failed=$sh2_pool_index sh2_pool_code=$sh2_pool_ended
    fi
  done
  [ "$#" -eq 0 ] || cat "$@" || sh2_ended || sh2_pool_shown=$sh2_status
  [ ! -s "$sh2_pool_stderr" ] || cat "$sh2_pool_stderr" >&2 || sh2_ended || sh2_pool_shown=$sh2_status
}

# Starts the workers, no more than there are items, and waits for them.
sh2_start_workers() {
  sh2_wind_down_on_signal
  sh2_pool_index=0
  while [ "$sh2_pool_index" -lt "$sh2_pool_workers" ] && [ "$sh2_pool_index" -lt "$sh2_pool_size" ]; do
    sh2_work "$@" &
    sh2_pool_index=$((sh2_pool_index + 1))
  done
  wait
  exit 0 # mksh runs a trap only if a command follows.
}

# Runs a block for each item, from sh2_pool_index on, that no other worker has claimed.
sh2_work() {
  sh2_wind_down_on_signal
  set -C
  while [ "$sh2_pool_index" -lt "$sh2_pool_size" ]; do
    sh2_pool_file=$sh2_pool_dir/$sh2_pool_index
    if [ ! -e "$sh2_pool_file.out" ] && { true >"$sh2_pool_file.out"; } 2>/dev/null; then
      sh2_run_item "$@" &
      wait "$!"
      echo "$sh2_pool_index $?" >>"$sh2_pool_dir/ended"
      echo
    fi
    sh2_pool_index=$((sh2_pool_index + 1))
  done
}

# Runs a block for the item at sh2_pool_index, in this child process.
sh2_run_item() {
  trap '' INT # The script ends the item, and what it has started.
  set +C
  exec >>"$sh2_pool_file.out" 2>>"$sh2_pool_file.$sh2_pool_errors"
  sh2_list_item "$sh2_pool_list" "$sh2_pool_index"
  sh2_item=$sh2_result
  sh2_run_recorded "$sh2_pool_file.failure" "$@"
}
