# shellcheck shell=sh
# Reading and writing files, and finding programs.

# Fails because the file $2 could not be used as $1 (read or write) says, and gives the cause.
sh2_file_failed() {
  sh2_result=./
  case $2 in */*) sh2_result=${2%/*}/ ;; esac
  if [ -d "$2" ]; then
    sh2_result='it is a directory'
  elif sh2_is_stream "$2"; then
    sh2_result='the stream is closed or full, or leads the other way'
  elif [ -d "$sh2_result" ] && [ ! -x "$sh2_result" ]; then
    sh2_result='permission denied'
  elif [ -z "$2" ] || { [ "$1" = read ] && [ ! -e "$2" ]; }; then
    sh2_result='no such file'
  elif [ "$1" = read ]; then
    if [ -r "$2" ]; then sh2_result='input error'; else sh2_result='permission denied'; fi
  elif [ ! -d "$sh2_result" ]; then
    sh2_result='no such directory'
  elif [ -w "$2" ] || { [ ! -e "$2" ] && [ -w "$sh2_result" ]; }; then
    sh2_result='the disk is full, or refused the data'
  else
    sh2_result='permission denied'
  fi
  sh2_fail 1 "cannot $1 \"$2\": $sh2_result"
}

# Sets sh2_result to the exact content of the file $1.
#: needs cat tr
sh2_read_file() {
  sh2_check_readable "$1" || return
  # The shell would drop NUL bytes in silence, so they are first read as marks.
  if [ -f "$1" ] && sh2_result=$({ sh2_read_from "$1" && LC_ALL=C tr '\000' '\037' && echo .; } 2>/dev/null); then
    sh2_result=${sh2_result%.}
    case $sh2_result in *"$sh2_mark"*) ;; *) return 0 ;; esac
    [ "$(LC_ALL=C tr -cd '\000' <"$1" | tr '\000' .)" = '' ] ||
      sh2_fail 1 "cannot read \"$1\": it holds NUL bytes, so it is binary or UTF-16"
    return
  fi
  command -v cat >/dev/null || sh2_fail 127 'missing required command: cat' || return
  sh2_result=$({ sh2_read_from "$1" && cat && echo .; } 2>/dev/null) || sh2_file_failed read "$1" || return
  sh2_result=${sh2_result%.}
}

# Writes the text $2 to the file $1, after what it holds if $3 is true.
sh2_write_file() {
  sh2_is_stream "$1"
  sh2_put "$@" || sh2_file_failed write "$1"
}

# The same, once sh2_stream_fd is set. Only printf is redirected, since a signal may run deferred blocks before or after it.
sh2_put() {
  case $sh2_stream_fd:$3 in
    ?:*) printf %s "$2" 1>&"$sh2_stream_fd" 2>/dev/null ;;
    :false) printf %s "$2" 2>/dev/null >|"$1" ;;
    *) printf %s "$2" 2>/dev/null >>"$1" ;;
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
  case $2 in *"$sh2_nl"*) return 0 ;; esac
  [ -e "$1" ] || return 0
  sh2_check_readable "$1" || return
  command -v cat >/dev/null || sh2_fail 127 'missing required command: cat' || return
  # The line sought comes first on the same stream, because it may be too long for an argument.
  { sh2_read_from "$1" && sh2_write "$2$sh2_nl" && cat; } 2>/dev/null |
    LC_ALL=C awk 'NR == 1 { line = $0 ""; next } $0 == line { found = 1; exit } END { exit !found }'
  case $? in
    0) sh2_result=true ;;
    1) ;;
    127) sh2_fail 127 'missing required command: awk' ;;
    *) sh2_file_failed read "$1" ;;
  esac
}

# Sets sh2_result to the arguments, joined as a path.
sh2_path_join() {
  sh2_result=''
  for sh2_path_part; do
    case $sh2_path_part in
      '') ;;
      /*) sh2_result=$sh2_path_part ;;
      *)
        while case $sh2_result in *//) true ;; *) false ;; esac do sh2_result=${sh2_result%/}; done
        sh2_result=${sh2_result:+${sh2_result%/}/}$sh2_path_part
        ;;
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
  sh2_status=0 sh2_which_rest=$PATH:
  while [ -n "$sh2_which_rest" ]; do
    sh2_result=${sh2_which_rest%%:*} sh2_which_rest=${sh2_which_rest#*:}
    case $1 in
      */*) sh2_result=$1 ;;
      *) sh2_result=${sh2_result:-.} && sh2_result=${sh2_result%/}/$1 ;;
    esac
    if [ -x "$sh2_result" ] && [ ! -d "$sh2_result" ]; then return 0; fi
  done
  sh2_status=1 sh2_result=''
}

# Fails unless every item of the list $1 is a command.
sh2_require() {
  sh2_with_items "$1" sh2_require_words
}

# Fails unless every argument is a command.
sh2_require_words() {
  while [ "$#" -gt 0 ]; do
    case $1 in
      '' | -*) false ;;
      */*) [ -x "$1" ] && [ ! -d "$1" ] ;;
      *) command -v "$1" >/dev/null 2>&1 ;;
    esac || sh2_fail 127 "missing required command: $1" || return
    shift
  done
}
