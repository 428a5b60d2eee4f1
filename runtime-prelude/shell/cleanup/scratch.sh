# shellcheck shell=sh
# The scratch directory. It is made before main, so that the script's children share it and the script removes it.

# The scratch directory, and "yes" if this process has to remove it.
sh2_tmp='' sh2_owns_tmp=''

# Makes the scratch directory, if that can be done.
#: starts sh2_scratch
#: needs mktemp
sh2_make_scratch() {
  sh2_guard_exit
  sh2_hold_signals
  case ${TMPDIR:-/tmp} in /*) sh2_tmp=${TMPDIR:-/tmp} ;; *) sh2_tmp=$PWD/$TMPDIR ;; esac
  sh2_tmp=$(trap '' HUP INT TERM && mktemp -d "${sh2_tmp%/}/sh2.XXXXXXXX" 2>/dev/null) && sh2_owns_tmp=yes
  sh2_release_signals
}

# The number in the last name that this process has taken.
sh2_taken=0

# Sets sh2_result to a private path that nothing else has. Names that add to it are free too.
sh2_scratch() {
  [ -d "$sh2_tmp" ] || sh2_make_scratch
  sh2_find_self
  # Other processes may want the same name; only one of them can create its file.
  set -C
  while [ -n "$sh2_tmp" ] && sh2_result=$sh2_tmp/$sh2_self.$((sh2_taken += 1)); do
    true 2>/dev/null >"$sh2_result" && set +C && sh2_result=$sh2_result.tmp && return 0
    [ -e "$sh2_result" ] || break
  done
  set +C
  command -v mktemp >/dev/null || sh2_fail 127 'missing required command: mktemp' || return
  sh2_fail 1 "cannot create a temporary file in ${TMPDIR:-/tmp}; set TMPDIR to a writable directory"
}

# Removes the scratch directory if this process made it.
sh2_remove_scratch() {
  [ -n "$sh2_owns_tmp" ] || return 0
  sh2_hold_signals
  sh2_report_unheard #: if sh2_spawn
  (sh2_delete_scratch)
  sh2_owns_tmp=''
  sh2_release_signals
}

# Deletes it, in this child process. rm alone cannot empty a read-only folder.
#: needs chmod find rm
sh2_delete_scratch() {
  trap '' HUP INT TERM
  rm -rf "$sh2_tmp" 2>/dev/null && exit
  find "$sh2_tmp" -type d ! -perm -700 -exec chmod u+rwx {} \; 2>/dev/null
  rm -rf "$sh2_tmp"
}

# Prepares for exec. The command may be given temporary files, so a process stays behind to remove them after it.
sh2_hand_over_scratch() {
  #: if sh2_fs_temp_file sh2_fs_temp_dir
  #: needs sleep
  [ -n "$sh2_owns_tmp" ] || return 0
  sh2_report_unheard #: if sh2_spawn
  sh2_find_self
  (
    trap '' HUP INT TERM
    eval "exec$sh2_closing" #: if sh2_hold_fd
    exec </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
    cd / && { while kill -0 "$sh2_self"; do sleep 0.5; done; sh2_delete_scratch; } &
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
