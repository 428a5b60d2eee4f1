# shellcheck shell=sh
# Replacing a file in one step. A draft is written in a private directory beside it, and then renamed.

# Writes the text $2 to the file $1, so that a reader sees all of the old text or all of the new.
sh2_fs_write_atomic() {
  #: if $1 ~ ^/(dev|proc)/
  if sh2_is_stream "$1"; then
    sh2_write_file "$1" "$2" true
    return
  fi
  #: end
  sh2_replace_file "$1" sh2_write_draft "$1" "$2"
}

# Adds the text $2 to sh2_draft, which will become the file $1, after emptying it unless $3 is "append".
sh2_write_draft() {
  ({ [ "${3-}" = append ] || true >|"$sh2_draft"; } && sh2_write "$2" >>"$sh2_draft") 2>/dev/null ||
    sh2_fail 1 "cannot write \"$1\": the disk is full, or refused the data"
}

# Replaces the file $1 by what the command $2... writes to sh2_draft. A link stays, and its file is replaced.
#: needs mv
sh2_replace_file() {
  sh2_follow_links "$1" || return
  sh2_replaced=$sh2_result
  case $sh2_replaced in '' | */) false ;; *) [ -f "$sh2_replaced" ] || [ ! -e "$sh2_replaced" ] ;; esac ||
    sh2_fail 1 "cannot write \"$1\": it is not a regular file" || return
  sh2_open_drafts "$sh2_replaced" || return
  sh2_draft=$sh2_drafts/new
  shift
  sh2_make_draft "$@" && sh2_perform "write \"$sh2_replaced\"" mv -f -- "$sh2_draft" "$sh2_replaced"
  set -- "$?"
  sh2_leave && return "$1"
}

# Sets sh2_drafts to a new directory beside the file $1, and pushes an entry that removes it.
#: needs mktemp
sh2_open_drafts() {
  sh2_guard
  sh2_hold_signals
  if sh2_result=$(sh2_fork && trap '' HUP INT TERM && sh2_plainly mktemp -d -- "${1%"${1##*/}"}.sh2.XXXXXXXX"); then
    sh2_drafts=$sh2_result
    sh2_on_leave sh2_close_drafts "$sh2_drafts"
  else
    sh2_utility_failed "write \"$1\"" mktemp
  fi
  set -- "$?"
  sh2_release_signals
  return "$1"
}

# Removes the directory of drafts $1.
#: needs rm
sh2_close_drafts() {
  #: if sh2_fs_deploy
  # It may hold a file that could not be put back.
  [ ! -e "$1/keep" ] || return 0
  #: end
  sh2_perform "remove \"$1\"" rm -rf -- "$1"
}

# Runs the command $@ to write sh2_draft. It starts as a copy of sh2_replaced, if there is such a file,
# and so has its mode and owner.
#: needs chmod cp
sh2_make_draft() {
  sh2_drafting="write \"$sh2_replaced\""
  [ ! -e "$sh2_replaced" ] || sh2_perform "$sh2_drafting" cp -p -- "$sh2_replaced" "$sh2_draft" || return
  if [ -w "$sh2_draft" ] || [ ! -e "$sh2_draft" ]; then
    "$@"
  else
    sh2_perform "$sh2_drafting" chmod -- u+w "$sh2_draft" && "$@" &&
      sh2_perform "$sh2_drafting" chmod -- u-w "$sh2_draft"
  fi
}
