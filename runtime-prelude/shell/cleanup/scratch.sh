# shellcheck shell=sh
# The scratch directory. It is made before main, so that the script's children share it and the script removes it.

# The scratch directory, or nothing if there is none.
sh2_tmp=''

# The number in the last name that this process has taken.
sh2_taken=0

# Makes the scratch directory, if that can be done.
#: starts sh2_scratch
#: needs mktemp
sh2_make_scratch() {
  sh2_guard
  # A signal may remove sh2_tmp at any moment, so it must never name another directory.
  sh2_tmp=''
  sh2_owns_tmp=yes #: if sh2_isolate
  case ${TMPDIR:-/tmp} in /*) set -- "${TMPDIR:-/tmp}" ;; *) set -- "$PWD/$TMPDIR" ;; esac
  sh2_tmp=$(trap '' HUP INT TERM && mktemp -d "${1%/}/sh2.XXXXXXXX" 2>/dev/null)
}

# Sets sh2_result to a private path that nothing else has. Names that add to it are free too.
sh2_scratch() {
  [ -d "$sh2_tmp" ] || sh2_make_scratch || sh2_scratch_failed "$?" || return
  #: if sh2_isolate raw_shell
  sh2_find_self
  # Other processes may want the same name; only one of them can create its file.
  set -C
  until sh2_result=$sh2_tmp/$sh2_self.$((sh2_taken += 1)) && true 2>/dev/null >"$sh2_result"; do
    [ -e "$sh2_result" ] || { set +C && sh2_scratch_failed 1; } || return
  done
  set +C
  sh2_result=$sh2_result.tmp
  #: else
  sh2_result=$sh2_tmp/$((sh2_taken += 1)).tmp
  #: end
}

# Fails for want of a temporary file, after mktemp or the shell has given the status $1.
sh2_scratch_failed() {
  [ "$1" -ne 127 ] || sh2_fail 127 'missing required command: mktemp' || return
  sh2_fail 1 "cannot create a temporary file in ${TMPDIR:-/tmp}; set TMPDIR to a writable directory"
}

# Removes the scratch directory.
#: needs rm
sh2_remove_scratch() (
  trap '' HUP INT TERM
  [ -n "${sh2_owns_tmp-}" ] || exit 0 #: if sh2_isolate
  [ -d "$sh2_tmp" ] || exit 0
  sh2_report_unheard #: if sh2_spawn
  #: if sh2_fs_temp_dir sh2_spawn
  #: needs chmod find
  # rm alone cannot empty a read-only folder.
  rm -rf "$sh2_tmp" 2>/dev/null && exit 0
  find "$sh2_tmp" -type d ! -perm -700 -exec chmod u+rwx {} \; 2>/dev/null
  #: end
  rm -rf "$sh2_tmp"
)

# Prepares for exec. The command may be given temporary files, so a process stays behind to remove them after it.
sh2_hand_over_scratch() {
  #: if sh2_fs_temp_file sh2_fs_temp_dir
  #: needs sleep
  # Making one leaves the file `lent`.
  [ -e "$sh2_tmp/lent" ] || { sh2_remove_scratch; return; }
  sh2_report_unheard #: if sh2_spawn
  sh2_find_self
  (
    trap '' HUP INT TERM
    eval "exec$sh2_closing" #: if sh2_hold_fd
    exec </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
    cd / && { while kill -0 "$sh2_self"; do sleep 0.5; done; sh2_remove_scratch; } &
  )
  #: else
  sh2_remove_scratch
  #: end
}

# Runs a command, and then removes the scratch directory, since raw shell may have replaced the EXIT trap.
sh2_then_tidy() {
  "$@"
  set -- "$?"
  sh2_remove_scratch
  return "$1"
}
