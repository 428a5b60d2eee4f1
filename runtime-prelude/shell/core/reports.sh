# shellcheck shell=sh
# What the report of a failure holds besides its message, and what --debug adds. See "Notes" in docs/runtime.md.

# What stands between a failure's message and its notes.
sh2_notes_mark='<sh2:notes>'

# Adds the text $1 to the report of the pending failure, and passes that on.
sh2_note() {
  #: if hides_notes
  sh2_split_notes "$sh2_message"
  # A note that is no line of its own stays on the first.
  case $1 in "$sh2_nl"*) set -- "$sh2_notes" "$1" ;; *) set -- "${sh2_notes%%"$sh2_nl"*}" "$1" ;; esac
  sh2_message=$sh2_result$sh2_notes_mark$1$2${sh2_notes#"$1"}
  #: else
  sh2_message=$sh2_message$1
  #: end
  return 1
}

# Sets sh2_result to the part of the message $1 before its notes, and sh2_notes to those.
sh2_split_notes() {
  sh2_result=$1 sh2_notes=''
  case $1 in *"$sh2_notes_mark"*) sh2_result=${1%"$sh2_notes_mark"*} sh2_notes=${1##*"$sh2_notes_mark"} ;; esac
}

# Sets sh2_result to the message of the failure that has just been caught, without its notes.
sh2_plain_message() {
  sh2_caught_message=$sh2_message #: if sh2_fail_again
  sh2_split_notes "$sh2_message"
}

# Tells the user of the failure, and of its notes.
sh2_report_with_notes() {
  sh2_locate
  set -- "$sh2_result"
  sh2_split_notes "$sh2_message"
  printf '%s\n' "Error in $1: $sh2_result$sh2_notes" >&2
}

# Raises a caught failure again, with status $1 and message $2, at the position that FILE:LINE:COLUMN in $3 stands for.
sh2_fail_again() {
  #: if hides_notes
  sh2_split_notes "${sh2_caught_message-}"
  [ "$sh2_result" != "$2" ] || set -- "$1" "${sh2_caught_message-}" "$3"
  #: end
  sh2_fail "$1" "$2"
  # A position with no function counts from the top of the entry file.
  # shellcheck disable=SC2034 # The report reads it by name.
  sh2_line_=0 sh2_anchor=''
  #: if many_files
  sh2_anchors=${sh2_imported-} sh2_result=$sh2_file
  while [ "$sh2_result" != "${3%:*:*}" ] && [ -n "$sh2_anchors" ]; do
    sh2_anchor=${sh2_anchors%% *} sh2_anchors=${sh2_anchors#* }
    eval "sh2_result=\$sh2_file_$sh2_anchor"
  done
  [ "$sh2_result" = "${3%:*:*}" ] || return 1
  #: else
  [ "$sh2_file" = "${3%:*:*}" ] || return 1
  #: end
  # The program can change the text, so only plain numbers go into arithmetic.
  set -- "${3#"${3%:*:*}":}" "sh2_line_$sh2_anchor"
  case $1 in *[!0123456789:]* | ???????????????*) return 1 ;; [1-9]*:[1-9]*) ;; *) return 1 ;; esac
  sh2_where=$sh2_anchor+$((${1%:*} - $2)):${1#*:}
  return 1
}

# Sets sh2_result to the FILE:LINE:COLUMN of the position $1.
sh2_locate_position() {
  set -- "$1" "${sh2_where-}"
  sh2_where=$1
  sh2_locate
  sh2_where=$2
}

# Adds to the pending failure that it has left the function $2, which was called at position $1.
sh2_note_call() {
  sh2_locate_position "$1"
  set -- "$sh2_nl  in $2, called at $sh2_result"
  # A recursion gets one line.
  case $sh2_message in *"$1") return 1 ;; esac
  sh2_note "$1"
}

# Adds to the pending failure the words that sh2_trace has kept under the name $1.
sh2_note_command() {
  eval "set -- \"\${sh2_command_$1-}\""
  [ -n "$1" ] && sh2_note "$sh2_nl  command:$1"
}

# Keeps the words $3... of the command at position $2 under the name $1. With SH2_TRACE=1, it also shows them.
sh2_trace() {
  sh2_trace_name=$1 sh2_trace_where=$2 sh2_trace_kept=${sh2_result-} sh2_trace_line=''
  shift 2
  for sh2_trace_word; do
    [ "${#sh2_trace_line}" -lt 4000 ] || { sh2_trace_line="$sh2_trace_line ..." && break; }
    sh2_show_word "$sh2_trace_word"
    sh2_trace_line="$sh2_trace_line $sh2_result"
  done
  eval "sh2_command_$sh2_trace_name=\$sh2_trace_line"
  if [ "${SH2_TRACE-}" = 1 ]; then
    sh2_locate_position "$sh2_trace_where"
    printf '%s\n' "+ $sh2_result:$sh2_trace_line" >&2
  fi
  sh2_result=$sh2_trace_kept
}

# Sets sh2_result to the word $1 as a shell would take it. A very long one is only described.
sh2_show_word() {
  sh2_result=$1
  case ${#1} in ?????*) sh2_result="<${#1} characters>" && return 0 ;; esac
  case $1 in '' | *[!A-Za-z0-9_@%+=:,./-]*) ;; *) return 0 ;; esac
  sh2_result=\'
  while case $1 in *\'*) ;; *) false ;; esac do
    sh2_result="$sh2_result${1%%\'*}'\\''"
    set -- "${1#*\'}"
  done
  sh2_result=$sh2_result$1\'
}
