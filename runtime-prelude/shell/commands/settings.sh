# shellcheck shell=sh
# What one command gets for itself: variables of the environment, and places for its streams. The compiler writes
# the shell's own `NAME=value command >file` where it can, and these prefixes elsewhere.

# Runs the command after "--" with the variables before it, each given as NAME=VALUE.
sh2_env() {
  [ "$1" != -- ] || { shift && "$@"; return "$?"; }
  sh2_with_env "${1%%=*}" "${1#*=}" || { printf '%s\n' "$sh2_message" >&2; return 126; }
  shift
  sh2_env "$@"
  set -- "$?"
  sh2_leave
  return "$1"
}

# Runs the command after "--" with the redirects before it, each an operator and a path.
# The name of an open stream means that stream: opened anew, a log would be emptied.
sh2_redirect() {
  sh2_redirects=''
  while [ "$1" != -- ]; do
    sh2_is_stream "$2"
    eval "sh2_target_$#=\$2"
    case $1$sh2_stream_fd in
      '<0') ;;
      '<'?) sh2_redirects="$sh2_redirects <&$sh2_stream_fd" ;;
      *'>'[0-9]) sh2_redirects="$sh2_redirects ${1%%>*}>&$sh2_stream_fd" ;;
      *'>'[0-9]?) sh2_redirects="$sh2_redirects ${1%%>*}>>\"\$sh2_target_$#\"" ;;
      *) sh2_redirects="$sh2_redirects $1\"\$sh2_target_$#\"" ;;
    esac
    shift 2
  done
  shift
  #: if sh2_deferring
  # A signal waits for the command anyway. This way, the deferred blocks do not get its streams.
  sh2_hold_signals
  eval "\"\$@\"$sh2_redirects"
  set -- "$?"
  sh2_release_signals
  return "$1"
  #: else
  eval "\"\$@\"$sh2_redirects"
  #: end
}

# Fails unless a command can read from the path $1. A failed redirect would pass for a failure of the command.
sh2_check_input() {
  #: if sh2_redirect
  if sh2_is_stream "$1"; then sh2_check_stream "$1"; return "$?"; fi
  #: end
  if [ ! -r "$1" ] || [ -d "$1" ]; then sh2_read_failed "$1"; fi
}

# Fails unless a command can write to the path $1. A failed redirect would pass for a failure of the command.
sh2_check_output() {
  #: if sh2_redirect
  if sh2_is_stream "$1"; then sh2_check_stream "$1"; return "$?"; fi
  #: end
  # Trying a FIFO would end its reader's input.
  [ -p "$1" ] || (true >>"$1") 2>/dev/null || sh2_write_failed "$1"
}

# Fails unless the stream $1, whose descriptor is sh2_stream_fd, is open.
sh2_check_stream() {
  case $sh2_stream_fd in [0-2]) ;; ?) sh2_is_open "$sh2_stream_fd" ;; *) [ -e "$1" ] ;; esac ||
    sh2_fail 1 "cannot open \"$1\": the stream is closed"
}

# Sets sh2_result to the path of a scratch file that holds the text $1.
sh2_scratch_text() {
  sh2_scratch || return
  sh2_write "$1" >"$sh2_result" || sh2_fail 1 "cannot write to $sh2_result"
}

# Exports the variable $1, whose name is computed, with the value $2.
sh2_export() {
  sh2_check_setting "$1" "$2" || return
  command export "$1=$2" 2>/dev/null || sh2_fail 1 "cannot set $1: this shell does not let it change"
}

# Removes the variable $1, whose name is computed, from the environment.
sh2_unset() {
  sh2_check_name "$1" || return
  command unset -v "$1" 2>/dev/null || sh2_fail 1 "cannot unset $1: this shell does not let it change"
}

# Fails unless the variable $1 may be set to $2. Some shell takes the value of each of these as arithmetic, and runs it.
sh2_check_setting() {
  sh2_check_name "$1" || return
  case $1 in
    OPTIND | RANDOM | SRANDOM | SECONDS | HISTCMD | HISTSIZE | SAVEHIST | LINENO | LINES | COLUMNS | TMOUT | SHLVL | \
      MAILCHECK | JOBMAX | FUNCNEST | BASHPID | BASH_SUBSHELL | PPID | PGRP | [UG]ID | E[UG]ID | USER_ID | KSH*[UG]ID)
      case ${2#-} in '' | *[!0123456789]*) sh2_fail 1 "cannot set $1: \"$2\" is not an integer" ;; esac
      ;;
  esac
}

# Fails unless $1 can name a variable of the environment. The script's own variables end in "_", and the items of
# its lists and maps add to such a name.
sh2_check_name() {
  case $1 in
    '' | [0-9]* | *[!$sh2_name_chars]*) sh2_fail 1 "\"$1\" cannot be the name of an environment variable" || return ;;
    sh2_* | *_) false ;;
    *__*) eval "[ -z \"\${${1%%__*}_+set}\" ]" ;;
    *_*[0-9]) eval "[ -z \"\${${1%_*}_+set}\" ]" ;;
  esac || sh2_fail 1 "cannot change $1: the script keeps such names for its own variables"
}
