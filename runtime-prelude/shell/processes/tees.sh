# shellcheck shell=sh
# Copying a block's output to several places. The block writes to a FIFO, which tee reads.

# Starts to copy the FIFO sh2_result to the files $3..., and to the stream $1 unless that is 0.
# $2 is true to append. Pushes an entry that waits until the files are complete.
sh2_tee() {
  sh2_tee_stream=$1 sh2_tee_append=$2 sh2_tee_files=''
  sh2_tee_echo='' #: if tees_to_streams
  shift 2
  for sh2_tee_file; do
    shift
    sh2_tee_files=$sh2_tee_files${sh2_tee_files:+ or }$sh2_tee_file
    #: if tees_to_streams
    sh2_is_stream "$sh2_tee_file" && sh2_tee_echo=$sh2_stream_fd && continue
    #: end
    case $sh2_tee_file in -*) sh2_tee_file=./$sh2_tee_file ;; esac
    set -- "$@" "$sh2_tee_file"
    [ -p "$sh2_tee_file" ] || (true >>"$sh2_tee_file") 2>/dev/null ||
      sh2_fail 1 "cannot open $sh2_tee_file for writing" || return
  done
  sh2_fifo || return
  #: if $2 ~ false
  for sh2_tee_file; do
    [ "$sh2_tee_append" = true ] || [ ! -f "$sh2_tee_file" ] || true >"$sh2_tee_file"
  done
  #: end
  sh2_guard #: if sh2_isolate
  sh2_hold_signals
  sh2_start sh2_run_tee "$@"
  sh2_on_leave sh2_end_tee "$!" "$sh2_result" "$sh2_tee_files"
  sh2_release_signals
}

# Runs tee. It outlasts a signal, to copy what the clean-up prints, and ends with its input.
#: needs tee
sh2_run_tee() {
  trap '' HUP INT TERM
  eval "exec$sh2_closing" #: if sh2_hold_fd
  # With a reader in place, the script's own open does not wait.
  { exec <"$sh2_result"; } 1<>"$sh2_result"
  sh2_ready
  # This waits for a writer. Before there is one, tee would see the end of its input.
  true <"$sh2_result"
  true >"$sh2_result.open"
  #: if tees_to_streams
  # A stream among the files is reached through a pipe, which unlike a socket can be opened by name.
  exec 3>&"${sh2_tee_echo:-1}"
  #: end
  case $sh2_tee_stream in 0) exec >/dev/null ;; 2) exec >&2 ;; esac
  [ -z "$sh2_tee_echo" ] || { tee /dev/fd/4 4>&1 >&3 | tee -a "$@"; exit "$?"; } #: if tees_to_streams
  tee -a "$@"
  #: if posix
  exit "$(($? > 255 ? $? % 128 + 128 : $?))"
  #: else
  exit "$?"
  #: end
}

# An undo entry: waits for the process $1 that copies the FIFO $2 to the files $3.
#: needs sleep
sh2_end_tee() {
  # If the block was quick or never began, the process is still waiting for a writer.
  until [ -e "$2.open" ] || ! kill -0 "$1" 2>/dev/null; do true <>"$2"; done
  # After a signal this shell may hold the FIFO open until it dies.
  [ "$4" != signalled ] || return 0
  sh2_hold_signals
  # The open succeeds only if the block has left a child that still writes there. Then tee stays behind to serve it.
  { true <"$2" && sleep 0.5 && kill -s KILL "$1"; } >/dev/null 2>&1 &
  sh2_await "$1"
  set -- "$?" "$3"
  kill -s KILL "$!" 2>/dev/null
  sh2_await "$!"
  sh2_release_signals
  [ "$1" -eq 0 ] || [ "$1" -eq 137 ] || sh2_fail "$1" "cannot write to $2"
}
