# shellcheck shell=sh
# Replacing a file in one step. A draft is written in a private directory beside it, and then renamed.

# Writes the text $2 to the file $1, so that a reader sees all of the old text or all of the new.
sh2_fs_write_atomic() {
  if sh2_is_stream "$1"; then
    sh2_write_file "$1" "$2" true
  else
    sh2_replace_file "$1" sh2_write_draft "$1" "$2" false
  fi
}

# Writes the text $2 to sh2_draft, which will become the file $1, after what it holds if $3 is true.
sh2_write_draft() {
  sh2_write_file "$sh2_draft" "$2" "$3" || sh2_fail 1 "cannot write \"$1\": the disk is full, or refused the data"
}

# Replaces the file $1 by what the command $2... writes to sh2_draft. A link stays, and its file is replaced.
#: needs mv
sh2_replace_file() {
  sh2_follow_links "$1" || return
  sh2_replaced=$sh2_result
  case $sh2_replaced in '' | */) false ;; *) [ -f "$sh2_replaced" ] || [ ! -e "$sh2_replaced" ] ;; esac ||
    sh2_fail 1 "cannot write \"$1\": it is not a regular file" || return
  sh2_open_drafts "$sh2_replaced" || return
  shift
  if sh2_make_draft "$sh2_replaced" "$sh2_drafts/new" "$@" &&
    sh2_steadily "write \"$sh2_replaced\"" mv -f -- "$sh2_draft" "$sh2_replaced"; then
    sh2_leave
  else
    sh2_abandon
  fi
}

# Sets sh2_drafts to a new directory beside the file $1, and pushes an entry that removes it.
#: needs mktemp
sh2_open_drafts() {
  sh2_guard
  sh2_hold_signals
  sh2_path_parent "$1"
  case $sh2_result in /*) ;; *) sh2_result=./$sh2_result ;; esac
  sh2_steadily "write \"$1\"" mktemp -d "$sh2_result/.sh2.XXXXXXXX" &&
    sh2_drafts=$sh2_result && sh2_on_leave sh2_close_drafts "$sh2_drafts"
  set -- "$?"
  sh2_release_signals
  return "$1"
}

# Removes the directory of drafts $1, unless it holds a file that could not be put back.
#: needs rm
sh2_close_drafts() {
  [ -e "$1/keep" ] || sh2_steadily "remove \"$1\"" rm -rf -- "$1"
}

# Sets sh2_draft to $2, and runs the command $3... to write it. It starts as a copy of the file $1,
# if there is one, and so has its mode and owner.
#: needs chmod cp
sh2_make_draft() {
  sh2_draft=$2 sh2_draft_of=$1
  shift 2
  [ ! -e "$sh2_draft_of" ] || sh2_steadily "write \"$sh2_draft_of\"" cp -p -- "$sh2_draft_of" "$sh2_draft" || return
  if [ -w "$sh2_draft" ] || [ ! -e "$sh2_draft" ]; then
    "$@"
  else
    sh2_fs_chmod "$sh2_draft" u+w && "$@" && sh2_fs_chmod "$sh2_draft" u-w
  fi
}
