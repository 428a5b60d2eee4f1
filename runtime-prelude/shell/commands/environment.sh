# shellcheck shell=sh
# The working directory, the environment, and what raw shell code sees.

# Changes to the directory $1. The "./" keeps CDPATH, "-" and options out of it.
sh2_cd() {
  [ -n "$1" ] || sh2_fail 1 'cannot change directory: the path is empty' || return #: if $1 ~ ^$
  case $1 in /*) cd "$1" 2>/dev/null ;; *) cd "./$1" 2>/dev/null ;; esac && return 0
  if [ -d "$1" ]; then set -- "$1: permission denied"; else set -- "$1: no such directory"; fi
  case $1 in '~'*) set -- "$1${sh2_nl}hint: '~' is not expanded; use home()" ;; esac #: if $1 ~ ^~
  sh2_fail 1 "cannot change to $1"
}

# Changes to the directory $1 until the block ends.
sh2_with_cwd() {
  sh2_came_from=$PWD sh2_came_before=${OLDPWD-}
  sh2_cd "$1" && sh2_on_leave sh2_go_back "$sh2_came_from" "$sh2_came_before"
}

# Returns to the directory $1, and puts OLDPWD back.
sh2_go_back() {
  cd "$1" 2>/dev/null || sh2_fail 1 "cannot change back to $1" || return
  if [ -n "$2" ]; then OLDPWD=$2; else unset OLDPWD; fi
}

# Exports $1 with the value $2 until the block ends.
sh2_with_env() {
  sh2_keep "$1"
  command export "$1=$2" 2>/dev/null && return 0
  sh2_depth=$((sh2_depth - 1))
  sh2_fail 1 "cannot set $1: this shell does not let it change"
}

# Sets the shell variable $1 to $2 until the raw shell lines end.
sh2_lend() {
  sh2_keep "$1"
  eval "$1=\$2"
}

# Sets sh2_result to "=" and the value of $1 in the environment, or to nothing.
sh2_getenv() {
  case $1 in
    '' | [0-9]* | *[!A-Za-z0-9_]*) sh2_ask_environment "$1"; return 0 ;;
  esac
  eval "sh2_result=\${$1+=\$$1}"
  # These may be variables of the script or the shell, which are set without being exported.
  case ${sh2_result:+$1} in
    *[[:lower:]]* | *_ | *_[0-9_]* | BASH* | KSH* | YASH* | ZSH* | COMP_* | EPOCH* | HIST* | HOST* | *TYPE | MAIL?* | \
      OPT[AEI][RN][DGR] | PS[1-4] | *[GPU]ID | *RANDOM | *PWD | SHELL* | TTY* | COLUMNS | DIRSTACK | ENV | FCEDIT | \
      *FPATH | CDPATH | FUNCN* | GROUPS | IFS | LINE* | LOGNAME | PGRP | PIPESTATUS | POSIXLY_CORRECT | REPLY | \
      SECONDS | SHLVL | TERM | TMOUT | USERNAME | USER_ID | VENDOR)
      sh2_ask_environment "$1"
      ;;
  esac
  return 0
}

# Sets sh2_result as sh2_getenv does, by asking a child process what it has inherited.
#: needs awk
sh2_ask_environment() {
  sh2_result=$(LC_ALL=C awk '
    BEGIN { name = substr(ARGV[1], 2); if (name in ENVIRON) printf "=%s", ENVIRON[name]; print "." }' ":$1") ||
    sh2_awk_failed "$?"
  sh2_result=${sh2_result%.}
}

# Runs the shell file $1 in this shell, and then turns off the options that it has left on.
sh2_source() {
  [ -r "$1" ] && [ ! -d "$1" ] || sh2_fail 1 "cannot source $1: no such file, or it cannot be read" || return
  set -- "$1" "$-" 0
  #: if sh2_hold_fd
  eval "sh2_read_in \"\$1\"$sh2_closing" || set -- "$1" "$2" "$?"
  #: else
  sh2_read_in "$1" || set -- "$1" "$2" "$?"
  #: end
  { set +Cfmuvx; } 2>/dev/null
  # shellcheck disable=SC3040 # A shell without pipefail only complains.
  command set +o pipefail 2>/dev/null || :
  sh2_reset_bash
  case $- in *e*) printf 'Warning: %s turns on set -e, which has no effect in this script\n' "$1" >&2 || : ;; esac
  set +e
  # A raw "set -a" before the file is the usual way to export what it sets.
  case $2 in *a*) ;; *) set +a ;; esac
  [ "$3" -eq 0 ] || sh2_fail "$3" "$1 ended with status $3"
}

# Runs the shell file $1 with no arguments. "command" keeps a syntax error from ending the script.
sh2_read_in() {
  case $1 in /*) sh2_sourced=$1 ;; *) sh2_sourced=./$1 ;; esac
  shift
  # shellcheck disable=SC1090 # The file is only known when the script runs.
  command . "$sh2_sourced"
}
