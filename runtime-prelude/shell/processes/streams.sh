# shellcheck shell=sh
# Processes that run beside a block, joined to it by a FIFO, so that the block stays in the script's own shell.
# Opening one end of a FIFO waits for the other, and a signal could leave that wait hanging. So the reading end is
# opened first, under cover of a redirect that has both, and neither open ever waits.

# The descriptor from which the innermost line loop reads.
sh2_lines_fd=

# Sets sh2_result to a new FIFO.
#: needs mkfifo
sh2_fifo() {
  sh2_scratch || return
  mkfifo "$sh2_result" || sh2_fail 1 "cannot create a FIFO in $sh2_tmp"
}

# Starts a block whose output can be read from sh2_lines_fd, and pushes an entry that waits for it.
sh2_stream() {
  sh2_guard #: if sh2_isolate
  sh2_open_stdin
  sh2_fifo && sh2_claim_fd || return
  sh2_hold_signals
  eval "{ exec $sh2_fd<\"\$sh2_result\"; } 1<>\"\$sh2_result\""
  sh2_hold_fd '<'
  # A background process has no stdin of its own, so it gets the script's on a spare descriptor.
  sh2_spare_fds
  sh2_copy_stream 0
  eval "sh2_start sh2_produce \"\$@\" $sh2_fd1$sh2_copying >\"\$sh2_result\""
  sh2_begin_lines sh2_end_stream "$!" "$sh2_result.failure"
  sh2_release_signals
}

# Runs a block in this child process, and leaves its failure beside the FIFO sh2_result.
sh2_produce() {
  sh2_ready
  eval "exec <&$sh2_fd1 $sh2_fd1<&-$sh2_closing"
  #: if early_reader
  sh2_upstream sh2_run_recorded "$sh2_result.failure" "$@"
  #: else
  sh2_run_recorded "$sh2_result.failure" "$@"
  #: end
}

# An undo entry: waits for the producer $1, and raises the failure that it left in the file $2.
sh2_end_stream() {
  sh2_end_lines "$@"
  [ -z "$4" ] || { sh2_stop -1 "$1" && return 0; }
  sh2_await "$1"
  # SIGPIPE only means that the loop did not want the rest.
  sh2_status=$(($? == 141 ? 0 : $?))
  [ "$sh2_status" -eq 0 ] || sh2_load_failure "$sh2_status" "$2"
}

# Makes the lines of the text $1 readable from sh2_lines_fd, and pushes an entry that closes it.
sh2_stream_text() {
  sh2_claim_fd || return
  eval "{ exec $sh2_fd<&1; :; } 1<<EOF$sh2_nl\$1${sh2_nl}EOF" ||
    sh2_fail 1 'cannot make a temporary file for the lines of a text' || return
  sh2_hold_fd '<'
  sh2_begin_lines sh2_end_lines '' ''
}

# Makes sh2_fd the descriptor of the innermost line loop, and pushes the entry $1 $2 $3 with the previous one.
sh2_begin_lines() {
  sh2_on_leave "$@" "$sh2_lines_fd"
  sh2_lines_fd=$sh2_fd
}

# An undo entry: closes the descriptor of the innermost line loop, and goes back to the descriptor $3.
sh2_end_lines() {
  sh2_drop_fd
  sh2_lines_fd=$3
}

# Closes the descriptor of the innermost line loop, which reads a copy of it. An empty entry keeps its place.
sh2_lines_have_moved() {
  sh2_drop_fd
  sh2_closing="$sh2_closing "
}

# Makes a recursive call from a line loop. The shell puts the loops' descriptors out of the way meanwhile,
# so every level can use the same few.
sh2_aside() {
  set -- "$sh2_closing" "$@"
  sh2_unsorted=$1 sh2_closing='' sh2_hiding=''
  while [ -n "$sh2_unsorted" ]; do
    case ${sh2_unsorted##* } in
      ?\<*) sh2_hiding="$sh2_hiding ${sh2_unsorted##* }" ;;
      *) sh2_closing=" ${sh2_unsorted##* }$sh2_closing" ;;
    esac
    sh2_unsorted=${sh2_unsorted% *}
  done
  eval "sh2_without_first \"\$@\"$sh2_hiding"
  set -- "$1" "$?"
  sh2_closing=$1
  return "$2"
}

# Sets sh2_result to $1 without its final line end. Returns 1 if $1 has no lines.
sh2_has_lines() {
  case $1 in
    '') return 1 ;;
    *"$sh2_nl") sh2_result=${1%?} ;;
    *) sh2_result=$1 ;;
  esac
}
