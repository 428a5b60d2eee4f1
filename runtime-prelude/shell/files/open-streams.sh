# shellcheck shell=sh
# Paths such as /dev/stdout stand for a descriptor that is already open. Opening them afresh would empty a log that
# the stream is appended to, start a file again at its beginning, or fail for a socket.
# Not every shell can name a descriptor above 9, so such a stream is opened by its path after all, but never emptied.

# Tests whether the path $1 names an open stream, and sets sh2_stream_fd to its descriptor, or to nothing.
sh2_is_stream() {
  case $1 in
    /dev/stdin) sh2_stream_fd=0 ;;
    /dev/stdout) sh2_stream_fd=1 ;;
    /dev/stderr) sh2_stream_fd=2 ;;
    /dev/fd/? | /dev/fd/?? | /proc/self/fd/? | /proc/self/fd/??) sh2_stream_fd=${1##*/} ;;
    *) sh2_stream_fd='' && return 1 ;;
  esac
}

# Makes the file or open stream $1 the input of this child process.
sh2_read_from() {
  case $1 in
    /dev/stdin) ;;
    /dev/stdout | /dev/stderr) return 1 ;;
    /dev/fd/[0-9] | /proc/self/fd/[0-9]) exec <&"${1##*/}" ;;
    *) [ ! -d "$1" ] && exec <"$1" ;;
  esac
}

# Copies the content of $1 to $2, where either may be an open stream. The reason for a failure is shown on stderr.
#: needs cat
sh2_pour() {
  sh2_is_stream "$2"
  (
    sh2_read_from "$1" &&
      case $sh2_stream_fd in ?) cat >&"$sh2_stream_fd" ;; ??) cat >>"$2" ;; *) cat >|"$2" ;; esac
  ) || sh2_fail 1 "cannot copy \"$1\" to \"$2\""
}
