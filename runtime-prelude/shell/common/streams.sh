# shellcheck shell=sh
# Processes that run beside a block, joined to it by a FIFO, so that the block stays in the script's own shell.

# Sets sh2_result to a new FIFO.
#: needs mkfifo
sh2_fifo() {
  sh2_scratch || return
  mkfifo "$sh2_result" || sh2_fail 1 "cannot create a FIFO in $sh2_tmp"
}

# Starts a block that writes to the FIFO sh2_result, and pushes an entry that waits for it.
sh2_stream() {
  sh2_guard
  sh2_fifo || return
  sh2_hold_signals
  sh2_start_peer sh2_produce "$@"
  sh2_on_leave sh2_end_stream "$!" "$sh2_result.failure" "$sh2_result"
  sh2_release_signals
}

# Starts the process that opens the other end of the FIFO sh2_result, and waits until it is about to. If a signal
# ended it sooner, the script would wait at its own end for ever; and mksh gives up a long wait when a child ends.
sh2_start_peer() {
  echo >"$sh2_result.starting"
  sh2_start_with_stdin sh2_run_peer "$@"
  while [ -s "$sh2_result.starting" ] && kill -0 "$!" 2>/dev/null; do :; done
}

# Ignores signals, tells the script so, and runs a command.
sh2_run_peer() {
  trap '' HUP TERM
  true >"$sh2_result.starting"
  "$@"
}

# Runs a block in this child process, with its output in the FIFO sh2_result.
sh2_produce() {
  exec 7<&- >"$sh2_result"
  trap - HUP TERM
  sh2_run_recorded "$sh2_result.failure" "$@"
}

# Waits for the producer $1 of the FIFO $3, and raises the failure that it left in the file $2.
sh2_end_stream() {
  if [ "$4" = signalled ]; then
    sh2_end_child "$@" 9<>"$3" # It may still be waiting for a reader.
  elif sh2_end_child "$@"; then
    sh2_status=0
  else
    # SIGPIPE only means that the loop did not want the rest.
    sh2_status=$((sh2_code == 141 ? 0 : sh2_code))
    [ "$sh2_code" -eq 141 ]
  fi
}

# Starts to copy the FIFO sh2_result to the files $3..., and to the stream $1 unless that is 0.
# $2 is true to append. Pushes an entry that waits until the files are complete.
sh2_tee() {
  sh2_tee_stream=$1 sh2_tee_append=$2 sh2_tee_files=
  shift 2
  for sh2_tee_file; do
    shift
    case $sh2_tee_file in -*) set -- "$@" "./$sh2_tee_file" ;; *) set -- "$@" "$sh2_tee_file" ;; esac
    sh2_tee_files=$sh2_tee_files${sh2_tee_files:+ or }$sh2_tee_file
    [ -p "$sh2_tee_file" ] || { true >>"$sh2_tee_file"; } 2>/dev/null ||
      sh2_fail 1 "cannot open $sh2_tee_file for writing" || return
  done
  sh2_fifo || return
  for sh2_tee_file; do
    [ "$sh2_tee_append" = true ] || [ ! -f "$sh2_tee_file" ] || true >"$sh2_tee_file"
  done
  sh2_guard
  sh2_hold_signals
  sh2_start_peer sh2_run_tee "$@"
  sh2_tee_id=$!
  sh2_on_leave sh2_end_tee "$!" "$sh2_result" "$sh2_tee_files"
  sh2_release_signals
}

# Becomes tee. It outlasts a signal, to copy what the clean-up prints, and ends with its input.
#: needs tee
sh2_run_tee() {
  trap '' HUP INT TERM
  exec <"$sh2_result" 7<&-
  true >"$sh2_result.open"
  case $sh2_tee_stream in 0) exec >/dev/null ;; 2) exec >&2 ;; esac
  exec tee -a "$@"
}

# Waits for the process $1 that copies the FIFO $2 to the files $3.
sh2_end_tee() {
  # If the block never began, the process is still waiting for a writer.
  until [ -e "$2.open" ] || ! kill -0 "$1" 2>/dev/null; do true <>"$2"; done
  # After a signal this shell may hold the FIFO open until it dies.
  [ "$4" != signalled ] || return 0
  wait "$1" || sh2_fail "$(($? > 255 ? $? % 128 + 128 : $?))" "cannot write to $3"
}
