# shellcheck shell=sh
# The scratch directory. It is made before main, so that the script's children share it and the script
# removes it. The file "count" in it holds the last name given out, and is emptied before the removal.

# The scratch directory, or nothing if there is none.
sh2_tmp=

# Makes the scratch directory, if that can be done.
#: starts sh2_scratch
#: needs mktemp
sh2_make_scratch() {
  sh2_guard
  sh2_hold_signals
  case ${TMPDIR:-/tmp} in /*) sh2_tmp=${TMPDIR:-/tmp} ;; *) sh2_tmp=$PWD/$TMPDIR ;; esac
  if sh2_tmp=$(trap '' HUP INT TERM && mktemp -d "${sh2_tmp%/}/sh2.XXXXXXXX" 2>/dev/null); then
    sh2_at_end=sh2_remove_scratch
    sh2_guard_exit
    echo 0 2>/dev/null >"$sh2_tmp/count"
  fi
  sh2_release_signals
}

# Sets sh2_result to a private path that nothing else has. Names that add a dot and more to it are free too.
sh2_scratch() {
  [ -d "$sh2_tmp" ] || sh2_make_scratch
  # A signal in between would run deferred blocks with their output in one of these files.
  sh2_hold_signals
  sh2_take_name || sh2_result=''
  sh2_release_signals
  [ -z "$sh2_result" ] || return 0
  command -v mktemp >/dev/null || sh2_fail 127 'missing required command: mktemp' || return
  sh2_fail 1 "cannot create a temporary file in ${TMPDIR:-/tmp}; set TMPDIR to a writable directory"
}

# Sets sh2_result to the next free path in the scratch directory. Returns 1 if there is none.
sh2_take_name() {
  [ -s "$sh2_tmp/count" ] || return 1
  IFS= read -r sh2_result <"$sh2_tmp/count"
  # Other processes may want the same number; only one of them can create its file.
  set -C
  while sh2_result=$((sh2_result + 1)); ! { true >"$sh2_tmp/taken.$sh2_result"; } 2>/dev/null; do
    [ -e "$sh2_tmp/taken.$sh2_result" ] || break
  done
  set +C
  [ -e "$sh2_tmp/taken.$sh2_result" ] && echo "$sh2_result" 1<>"$sh2_tmp/count" && sh2_result=$sh2_tmp/$sh2_result
}

# Removes the scratch directory if this process made it, and shows the failures that nobody waited for.
#: needs cat rm
sh2_remove_scratch() {
  [ -n "$sh2_at_end" ] || return 0
  sh2_hold_signals
  { true >|"$sh2_tmp/count"; } 2>/dev/null
  for sh2_unheard in "$sh2_tmp"/*.unheard; do
    [ ! -s "$sh2_unheard" ] || cat "$sh2_unheard" >&2
  done
  (trap '' HUP INT TERM && exec rm -rf "$sh2_tmp")
  sh2_at_end='' sh2_tmp=''
  sh2_release_signals
}

# Runs a command, and then removes the scratch directory, since raw shell may have replaced the EXIT trap.
sh2_then_tidy() {
  "$@"
  set -- "$?"
  sh2_remove_scratch
  return "$1"
}
