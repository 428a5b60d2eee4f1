# shellcheck shell=sh
# A pool of workers. Each claims the next item by creating its output file, runs it in a child, adds
# "INDEX STATUS" to the file "ended" and writes a line to a pipe. That wakes one reader, which shows the
# output. It stops after the last item, or when no worker is left to hold the pipe, so nothing can hang.
# The workers ignore signals, and so outlast their items' clean-up. The file "stop" ends them.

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
  sh2_pool_workers=$1 sh2_pool_list=$2 sh2_pool_dir=''
  [ -n "$1" ] || { sh2_cpus && sh2_pool_workers=$sh2_result; } #: if $1 ~ ^$
  [ "$sh2_pool_workers" -ge 1 ] || sh2_fail 1 "workers must be at least 1, not $1" || return #: if $1 ~ ^[-0]
  shift 2
  sh2_list_length "$sh2_pool_list"
  sh2_pool_size=$sh2_result
  [ "$sh2_pool_size" -gt 0 ] || return 0
  for sh2_pool_utility in cat mkfifo; do
    command -v "$sh2_pool_utility" >/dev/null || sh2_fail 127 "missing required command: $sh2_pool_utility" || return
  done
  sh2_scratch || return
  sh2_pool_dir=$sh2_result
  mkdir "$sh2_pool_dir" && true >"$sh2_pool_dir/ended" || sh2_fail 1 "cannot create $sh2_pool_dir" || return
  # Where stdout and stderr are one file, an item's lines keep their order.
  # shellcheck disable=SC3013 # Every supported shell has -ef.
  if [ /dev/fd/1 -ef /dev/fd/2 ]; then sh2_pool_errors=out; else sh2_pool_errors=err; fi
  sh2_guard #: if sh2_isolate
  sh2_hold_signals
  # In the background, because a signal interrupts only "wait".
  sh2_start sh2_run_pool "$@"
  sh2_on_leave sh2_end_pool "$!" "$sh2_pool_dir"
  sh2_release_signals
  sh2_leave
}

# An undo entry: waits for the pool $1, whose directory is $2, and raises its failure.
# If $4 says that the script is leaving early, the pool is ended instead.
sh2_end_pool() {
  if [ -z "$4" ]; then
    sh2_await "$1" || sh2_load_failure "$?" "$2/failure"
  else
    true >"$2/stop"
    sh2_stop -1 "$1"
  fi
}

# Runs the workers and their reader.
sh2_run_pool() {
  trap : HUP TERM
  sh2_ready
  eval "exec$sh2_closing" #: if sh2_hold_fd
  sh2_start_workers "$@" </dev/null 2>/dev/null | (sh2_run_recorded "$sh2_pool_dir/failure" sh2_show_items)
  #: if posix
  set -- "$?"
  until wait; do :; done 2>/dev/null # ksh93 waits only for the last stage.
  exit "$1"
  #: end
}

# Shows the output of each item as it ends, and then fails as the first one in the list that failed.
sh2_show_items() {
  sh2_pool_left=$sh2_pool_size sh2_pool_shown=0
  while [ "$sh2_pool_left" -gt 0 ] && TMOUT=0 read -r sh2_result; do sh2_show_ended; done 8<"$sh2_pool_dir/ended"
  sh2_items_failed || return
  [ "$sh2_pool_left" -eq 0 ] || sh2_fail 1 'a worker was killed, or could not write its temporary files' || return
  [ "$sh2_pool_shown" -eq 0 ] || sh2_fail "$sh2_pool_shown" 'cannot write the output of an item'
}

# Raises the failure of the first item in the list that failed, if any has, and reports those of the others.
sh2_items_failed() {
  set --
  sh2_pool_index=-1
  while [ "$((sh2_pool_index += 1))" -lt "$sh2_pool_size" ]; do
    eval "sh2_pool_code=\${sh2_pool_failed_$sh2_pool_index-0}"
    case $sh2_pool_code:$# in
      0:*) ;;
      *:0) set -- "$sh2_pool_index" "$sh2_pool_code" ;;
      130:*) ;; # Ctrl-C is ending the script.
      # Once the pool is told to stop, its items end for that reason.
      *) [ -e "$sh2_pool_dir/stop" ] || sh2_item_failed "$sh2_pool_index" "$sh2_pool_code" || sh2_report ;;
    esac
  done
  [ "$#" -eq 0 ] || sh2_item_failed "$@"
}

# Raises the failure of the item at index $1, which ended with status $2, and notes the item.
sh2_item_failed() {
  sh2_list_item "$sh2_pool_list" "$1"
  [ ! -e "$sh2_pool_dir/$1.name" ] || sh2_result=$(cat "$sh2_pool_dir/$1.name") #: if sh2_name_item
  sh2_load_failure "$2" "$sh2_pool_dir/$1.failure" || sh2_note " (item: $sh2_result)"
}

# Makes $1 what a report calls the item of this process.
sh2_name_item() {
  { sh2_write "$1" >"$sh2_pool_file.name"; } 2>/dev/null || :
}

# Shows the items that have ended since the last call. One cat serves many, so a busy pool does not outrun it.
#: needs cat
sh2_show_ended() {
  sh2_pool_stderr=
  set --
  while [ "$#" -lt 100 ] && [ ! -s "$sh2_pool_stderr" ] && IFS=' ' read -r sh2_pool_index sh2_pool_ended <&8; do
    sh2_pool_left=$((sh2_pool_left - 1)) sh2_pool_stderr=$sh2_pool_dir/$sh2_pool_index.err
    [ ! -s "$sh2_pool_dir/$sh2_pool_index.out" ] || set -- "$@" "$sh2_pool_dir/$sh2_pool_index.out"
    [ "$sh2_pool_ended" -eq 0 ] || eval "sh2_pool_failed_$sh2_pool_index=$sh2_pool_ended"
  done
  [ "$#" -eq 0 ] || cat "$@" || sh2_ended || sh2_pool_shown=$sh2_status
  [ ! -s "$sh2_pool_stderr" ] || cat "$sh2_pool_stderr" >&2 || sh2_ended || sh2_pool_shown=$sh2_status
}

# Starts the workers, no more than there are items, and waits for them.
sh2_start_workers() {
  trap : HUP TERM
  sh2_pool_index=0
  while [ "$sh2_pool_index" -lt "$sh2_pool_workers" ] && [ "$sh2_pool_index" -lt "$sh2_pool_size" ]; do
    sh2_work "$@" &
    sh2_pool_index=$((sh2_pool_index + 1))
  done
  until wait; do :; done
}

# Runs a block for each item, from sh2_pool_index on, that no other worker has claimed.
sh2_work() {
  trap '' HUP TERM
  set -C
  sh2_pool_pipe=
  while [ "$sh2_pool_index" -lt "$sh2_pool_size" ] && [ ! -e "$sh2_pool_dir/stop" ]; do
    sh2_pool_file=$sh2_pool_dir/$sh2_pool_index
    if [ ! -e "$sh2_pool_file.out" ] && true >"$sh2_pool_file.out"; then
      sh2_collect_item "$@" && echo "$sh2_pool_index $sh2_pool_code" >>"$sh2_pool_dir/ended"
      echo
    fi
    sh2_pool_index=$((sh2_pool_index + 1))
  done
}

# Runs a block for the item at sh2_pool_index, and sets sh2_pool_code. Returns 1 if its output could not be kept.
# The item writes to FIFOs, since a command that opens /dev/stderr would empty a file.
#: needs cat mkfifo
sh2_collect_item() {
  [ -n "$sh2_pool_pipe" ] || mkfifo "${sh2_pool_pipe:=$sh2_pool_file.pipe}.out" "$sh2_pool_pipe.err" || exit
  cat >>"$sh2_pool_file.out" <"$sh2_pool_pipe.out" &
  sh2_pool_copier=$!
  if [ "$sh2_pool_errors" = err ]; then cat >>"$sh2_pool_file.err" <"$sh2_pool_pipe.err" & fi
  sh2_pool_last_copier=$!
  (sh2_run_item "$@")
  sh2_pool_code=$?
  sh2_await_copier "$sh2_pool_copier" && { [ "$sh2_pool_errors" = out ] || sh2_await_copier "$sh2_pool_last_copier"; }
}

# Runs a block for the item at sh2_pool_index, in this child process.
sh2_run_item() {
  sh2_fork #: if posix
  exec >"$sh2_pool_pipe.out" 2>"$sh2_pool_pipe.$sh2_pool_errors"
  trap - HUP TERM
  set +C
  # The script makes this file before it sends SIGTERM, so one of the two ends the item.
  [ ! -e "$sh2_pool_dir/stop" ] || exit 143
  sh2_list_item "$sh2_pool_list" "$sh2_pool_index"
  sh2_item=$sh2_result
  sh2_run_recorded "$sh2_pool_file.failure" "$@"
}

# Waits for the cat $1, which as a rule ends at once. If it has not in half a second, the item has left a child
# that holds its FIFO: then cat stays to serve that child, and the next item gets new FIFOs.
#: needs sleep
sh2_await_copier() {
  sh2_pool_polls=0
  while kill -0 "$1"; do
    [ "$((sh2_pool_polls += 1))" -le 100 ] || sleep 0.01
    [ "$sh2_pool_polls" -le 150 ] || { sh2_pool_pipe='' && return 0; }
  done
  # ksh93 may have forgotten a child that has ended.
  wait "$1" || [ "$?" -eq 127 ]
}
