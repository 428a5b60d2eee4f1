# shellcheck shell=sh
# Blocks that run in a child process. A failure comes back as a trailer, on a pipe or in a scratch file.

# Begins a child process, which must not clean up what belongs to its parent, nor hold its descriptors.
sh2_isolate() {
  sh2_fork
  sh2_depth=0 #: if sh2_on_leave
  sh2_guarded='' sh2_in_child=1 #: if sh2_guard
  sh2_held=0 sh2_signal='' #: if sh2_hold_signals
  sh2_handled='' sh2_caught='' sh2_handling='' #: if sh2_with_signal
  sh2_self='' #: if sh2_find_self
  sh2_jobs='' #: if sh2_wait_rest
  sh2_owns_tmp='' #: if sh2_scratch
  #: if sh2_hold_fd
  eval "exec$sh2_closing"
  sh2_closing=''
  #: end
}

# Runs a block in this child process. An exit ends only the block.
sh2_run_isolated() {
  sh2_isolate
  #: if exits
  "$@" && return 0
  [ -n "$sh2_exiting" ] || return 1
  sh2_exiting=
  [ "$sh2_code" -eq 0 ] || sh2_fail "$sh2_code" "the block exited with status $sh2_code"
  #: else
  "$@"
  #: end
}

# Ends a child process, and writes its failure or exit for the parent.
sh2_send() {
  sh2_write "<sh2:$$>$sh2_message<$sh2_code,$sh2_exiting,$sh2_where,${#sh2_message},sh2:$$>" 2>/dev/null
  exit "$((sh2_code % 256 ? sh2_code % 256 : 1))"
}

# Raises the failure or exit that the child which has just ended sent after its output $1.
sh2_receive() {
  set -- "$?" "$1"
  case $2 in
    # Searching takes quadratic time, so a long message's start is sought from the other end.
    *[0-9][0-9][0-9][0-9]",sh2:$$>") set -- "${2#*"<sh2:$$>"}" ;;
    *"<sh2:$$>"*",sh2:$$>") set -- "${2##*"<sh2:$$>"}" ;;
    *)
      set -- "$(($1 > 255 ? $1 % 128 + 128 : $1))"
      set -- "the block exited with status $1<$1,,,"
      ;;
  esac
  sh2_message=${1%<*}
  set -- "${1##*<}"
  sh2_code=${1%%,*} sh2_where=${1#*,*,} sh2_exiting=${1#*,}
  sh2_where=${sh2_where%%[!A-Za-z0-9_+:-]*} sh2_exiting=${sh2_exiting%%,*}
  return 1
}

# Runs a block and ends this child process. It leaves its failure in the file $1.
sh2_run_recorded() {
  sh2_run_isolated sh2_without_first "$@" && exit 0
  sh2_record_failure "$1"
}

# Ends this child process, and leaves its failure in the file $1.
sh2_record_failure() {
  { sh2_write "$sh2_code $sh2_where$sh2_nl$sh2_message" >"$1"; } 2>/dev/null
  exit "$((sh2_code % 256 ? sh2_code % 256 : 1))"
}

# Runs the words after the first, so that the caller can keep that one.
sh2_without_first() {
  shift
  "$@"
}

# Raises the failure that a child, which ended with status $1, left in the file $2.
#: needs cat
sh2_load_failure() {
  [ -s "$2" ] || sh2_fail "$1" "the block exited with status $1" || return
  { IFS=' ' read -r sh2_code sh2_where && sh2_message=$(cat && echo .); } <"$2"
  sh2_message=${sh2_message%.}
  return 1
}

# Runs a block whose variables, directory and environment are its own.
sh2_subshell() {
  #: if sh2_spawn
  # A block in the background would hold a pipe open, so the failure comes back in a file.
  sh2_scratch || return
  (sh2_run_recorded "$sh2_result" "$@") || sh2_load_failure "$(($? > 255 ? $? % 128 + 128 : $?))" "$sh2_result"
  #: else
  # While the block has the script's stdout, the shell keeps the pipe for the failure where no command inherits it.
  sh2_spare_fds
  #: if raw_shell
  # An "exit" undoes redirects before the deferred blocks run, so stdout is moved for good.
  eval "{ sh2_sent=\$(sh2_fork; exec $sh2_fd2>&1 >&$sh2_fd1 $sh2_fd1>&-
    sh2_run_isolated \"\$@\" $sh2_fd2>&- || sh2_send >&$sh2_fd2); } $sh2_fd1>&1" || sh2_receive "$sh2_sent"
  #: else
  # The pipe waits as the hidden copy of stdout. Bash 3.2 hides no other descriptor from commands.
  eval "{ sh2_sent=\$(sh2_fork; { exec $sh2_fd1>&-; sh2_run_isolated \"\$@\"; } >&$sh2_fd1 || sh2_send); } $sh2_fd1>&1" ||
    sh2_receive "$sh2_sent"
  #: end
  #: end
}

# Sets sh2_result to what a block prints, without the newlines at its end.
sh2_capture() {
  sh2_result=$(sh2_isolate && "$@" || sh2_send) || sh2_receive "$sh2_result"
}

# Runs a command for its status, which goes in sh2_status and sh2_ok, and for its stdout, which goes in sh2_result.
sh2_try_for_stdout() {
  sh2_result=$(sh2_fork; exec 2>/dev/null; "$@")
  if sh2_ended; then sh2_ok=true; else sh2_ok=false; fi
}

# Runs a command for its status, which goes in sh2_status and sh2_ok, and for its stderr, which goes in sh2_result.
sh2_try_for_stderr() {
  sh2_result=$(sh2_fork; exec 2>&1 >/dev/null; "$@")
  if sh2_ended; then sh2_ok=true; else sh2_ok=false; fi
}

# Sets sh2_result to the record of a command's status, stdout, stderr and success.
sh2_try_run() {
  sh2_spare_fds
  # The inner child writes the first two fields, and then the outer one the third.
  sh2_result=$(
    sh2_fork
    eval "exec $sh2_fd1>&1"
    sh2_stderr=$(
      sh2_fork
      eval "exec $sh2_fd2>&1"
      sh2_stdout=$(sh2_fork && eval "exec 2>&$sh2_fd2 $sh2_fd1>&- $sh2_fd2>&-"; "$@")
      sh2_ended
      sh2_pack "$sh2_status" "$sh2_stdout" && sh2_write "$sh2_result" >&"$sh2_fd1"
    ) && sh2_pack "$sh2_stderr" && sh2_write "$sh2_result"
  ) || sh2_fail "$?" "cannot collect the output of $1" || return
  set -- "$sh2_result"
  sh2_status=${1%%[!0-9]*}
  if [ "$sh2_status" -eq 0 ]; then sh2_pack true; else sh2_pack false; fi
  sh2_result=$1$sh2_result
}

# Sets sh2_result to the record of a block's status, stdout, stderr and success. Only an exit is passed on.
sh2_try_capture() {
  sh2_try_run sh2_attempt "$@" || return
  case $sh2_result in *"<sh2:$$:exit>"*) sh2_exit "$sh2_status" ;; esac
}

# Runs a block in this child process, and ends with its status. An exit is marked in the output.
sh2_attempt() {
  sh2_isolate
  "$@" && exit 0
  [ -z "$sh2_exiting" ] || sh2_write "<sh2:$$:exit>"
  exit "$((sh2_code % 256))"
}
