# shellcheck shell=sh
# Reading and writing files, and finding programs.

# Fails because the file $1 could not be read, and gives the cause. Each test is more exact than the one before.
sh2_read_failed() {
  sh2_file_cause='no such file'
  [ ! -d "${1%/*}" ] || [ -x "${1%/*}" ] || sh2_file_cause='permission denied' #: if $1 ~ /
  [ ! -e "$1" ] || sh2_file_cause='permission denied'
  [ ! -r "$1" ] || sh2_file_cause='input error'
  [ ! -d "$1" ] || sh2_file_cause='it is a directory'
  sh2_fail 1 "cannot read \"$1\": $sh2_file_cause"
}

# Fails because the file $1 could not be written, and gives the cause.
sh2_write_failed() {
  sh2_file_folder=${1%"${1##*/}"}.
  sh2_file_cause='permission denied'
  if [ -d "$1" ]; then
    sh2_file_cause='it is a directory'
  #: if $1 ~ ^/(dev|proc)/
  elif sh2_is_stream "$1"; then
    sh2_file_cause='the stream is closed or full, or leads the other way'
  #: end
  #: if $1 ~ ^$
  elif [ -z "$1" ]; then
    sh2_file_cause='no such file'
  #: end
  elif [ ! -d "${sh2_file_folder%/.}/" ]; then
    sh2_file_cause='no such directory'
  elif [ -w "$1" ] || { [ ! -e "$1" ] && [ -w "$sh2_file_folder" ]; }; then
    sh2_file_cause='the disk is full, or refused the data'
  fi
  sh2_fail 1 "cannot write \"$1\": $sh2_file_cause"
}

# Sets sh2_result to the exact content of the file $1. The shell would drop NUL bytes in silence, so they become marks.
#: needs tr
sh2_read_file() {
  command -v tr >/dev/null || sh2_fail 127 'missing required command: tr' || return
  #: if $1 ~ ^/(dev|proc)/
  sh2_result=$({ sh2_read_from "$1" && LC_ALL=C tr '\000' '\037' && echo .; } 2>/dev/null) ||
    sh2_read_failed "$1" || return
  #: else
  [ ! -d "$1" ] && sh2_result=$({ LC_ALL=C tr '\000' '\037' <"$1" && echo .; } 2>/dev/null) ||
    sh2_read_failed "$1" || return
  #: end
  sh2_result=${sh2_result%.}
  sh2_is_text "$1" || sh2_fail 1 "cannot read \"$1\": it holds NUL bytes, so it is binary or UTF-16"
}

# Tests that no mark in sh2_result was a NUL byte in the file $1. Only a regular file can be read again to tell.
sh2_is_text() {
  case $sh2_result in
    *"$sh2_mark"*) [ ! -f "$1" ] || [ -z "$(LC_ALL=C tr -cd '\000' <"$1" | tr '\000' .)" ] ;;
  esac
}

# Writes the text $2 to the file $1, after what it holds if $3 is true.
sh2_write_file() {
  sh2_put "$@" || sh2_write_failed "$1"
}

# The same, without the failure. Only printf is redirected, since a signal may run deferred blocks before or after it.
sh2_put() {
  #: if $1 ~ ^/(dev|proc)/
  if sh2_is_stream "$1"; then
    case $sh2_stream_fd in
      ?) printf %s "$2" 1>&"$sh2_stream_fd" 2>/dev/null ;;
      *) printf %s "$2" 2>/dev/null >>"$1" ;;
    esac
    return
  fi
  #: end
  case $3 in
    true) printf %s "$2" 2>/dev/null >>"$1" ;; #: if $3 ~ ^true$
    *) printf %s "$2" 2>/dev/null >|"$1" ;; #: if $3 ~ ^false$
  esac
}

# Adds the text $2 to the end of the file $1.
sh2_append_file() {
  sh2_write_file "$1" "$2" true
}

# Sets sh2_result to whether the file $1 exists and has the line $2.
#: needs awk cat
sh2_contains_line() {
  sh2_result=false
  case $2 in *"$sh2_nl"*) return 0 ;; esac #: if $2 ~ \n
  [ -e "$1" ] || return 0
  command -v awk >/dev/null || sh2_fail 127 'missing required command: awk' || return
  command -v cat >/dev/null || sh2_fail 127 'missing required command: cat' || return
  # The line sought comes first on the same stream, because it may be too long for an argument.
  sh2_result=$({ sh2_read_from "$1" && sh2_write "$2$sh2_nl" && cat; } 2>/dev/null | LC_ALL=C awk '
    NR == 1 { line = $0 ""; next }
    NR == 2 && /^(\377\376|\376\377)/ { answer = "UTF-16"; exit }
    $0 == line { answer = "true"; exit }
    NR == 2 || /\r/ {
      # A byte-order mark is no part of the first line, and a carriage return ends a line too.
      sub(/^\357\273\277/, ""); sub(/\r$/, "")
      if (index("\r" $0 "\r", "\r" line "\r")) { answer = "true"; exit }
    }
    END { print (answer ? answer : "false"); exit !NR }') || sh2_read_failed "$1" || return
  [ "$sh2_result" != UTF-16 ] || sh2_fail 1 "cannot search \"$1\": it is UTF-16; look in fs.lines(...) instead"
}

# Sets sh2_result to the arguments, joined as a path.
sh2_path_join() {
  sh2_result=''
  for sh2_path_part; do
    case $sh2_path_part in
      /*) sh2_result=$sh2_path_part ;;
      ?*) sh2_result=${sh2_result%"${sh2_result##*[!/]}"}${sh2_result:+/}$sh2_path_part ;;
    esac
  done
}

# Sets sh2_result to the user's home directory. A service may have no HOME, and then the user database knows.
#: needs id
sh2_home() {
  sh2_result=${HOME-}
  [ -z "$sh2_result" ] || return 0
  sh2_home_user=$(id -un 2>/dev/null) || return 0
  # The shell looks a name up only where a tilde and that name are written out.
  case $sh2_home_user in '' | *[!A-Za-z0-9._@-]*) ;; *) eval "sh2_result=~$sh2_home_user" ;; esac
  case $sh2_result in /*) ;; *) sh2_result='' ;; esac
}

# Sets sh2_result to the current directory.
sh2_pwd() {
  sh2_result=$PWD
}

# Sets sh2_result to the user's number.
#: needs id
sh2_uid() {
  sh2_result=$(id -u) || sh2_fail "$?" 'id could not tell the user'
}

# Sets sh2_result to the path of the program $1, or to nothing, and sh2_status to 0 or 1.
sh2_which() {
  sh2_status=0 #: if status
  sh2_which_rest=$PATH:
  while [ -n "$sh2_which_rest" ]; do
    sh2_result=${sh2_which_rest%%:*} sh2_which_rest=${sh2_which_rest#*:}
    sh2_result=${sh2_result:-.}
    sh2_result=${sh2_result%/}/$1
    case $1 in */*) sh2_result=$1 ;; esac #: if $1 ~ /
    if [ -x "$sh2_result" ] && [ ! -d "$sh2_result" ]; then return 0; fi
  done
  sh2_status=1 #: if status
  sh2_result=''
}

# Fails unless every argument is a command.
sh2_require() {
  for sh2_required; do
    case $sh2_required in
      '' | -*) false ;;
      */*) [ -x "$sh2_required" ] && [ ! -d "$sh2_required" ] ;;
      *) command -v "$sh2_required" >/dev/null ;;
    esac || sh2_fail 127 "missing required command: $sh2_required" || return
  done
}
