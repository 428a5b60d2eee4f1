# shellcheck shell=sh
# All that a script carries of the prelude when it is built with --runtime.

# Loads the runtime file $1, a path from this script's folder, if it was built for the stamp $2. Else ends the script.
sh2_load_runtime() {
  sh2_find_own_file || sh2_cannot_start 'must be run from its file, to find its runtime'
  sh2_runtime=${sh2_own_file%/*}/$1 sh2_loaded=''
  { [ -f "$sh2_runtime" ] && TMOUT=0 read -r sh2_stamps <"$sh2_runtime"; } 2>/dev/null ||
    sh2_cannot_start "cannot read its runtime, $sh2_runtime"
  case $sh2_stamps in
    "# sh2 runtime for"*" $2"*) ;;
    *) sh2_cannot_start "does not match its runtime, $sh2_runtime; build them together again" ;;
  esac
  # A file that was cut short may end the shell that reads it, so a subshell tries it first.
  # shellcheck source=/dev/null
  (. "$sh2_runtime" && [ -n "$sh2_loaded" ]) 2>/dev/null ||
    sh2_cannot_start "has a damaged runtime, $sh2_runtime; build it again"
  # shellcheck source=/dev/null
  . "$sh2_runtime"
}

# Sets sh2_own_file to this script's path, after any links. Fails for a script that was piped or given to -c.
#: needs readlink
sh2_find_own_file() {
  case $- in *[cs]*) return 1 ;; esac
  # A shell that is given a bare name looks on the PATH if no such file is here.
  sh2_own_file=$0
  [ -f "$0" ] || sh2_own_file=$(command -v -- "$0") || return
  case $sh2_own_file in /*) ;; *) sh2_own_file=./$sh2_own_file ;; esac
  while [ -h "$sh2_own_file" ]; do
    sh2_link=$(readlink "$sh2_own_file" && echo .) || return
    case $sh2_link in /*) ;; *) sh2_link=${sh2_own_file%/*}/$sh2_link ;; esac
    sh2_own_file=${sh2_link%?.}
  done
}

sh2_cannot_start() {
  printf 'Error: %s %s\n' "${0##*/}" "$1" >&2
  exit 1
}
