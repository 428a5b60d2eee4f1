# shellcheck shell=sh
# Paths such as /dev/stdout stand for a descriptor that is already open. Opening them afresh would empty a log that
# the stream is appended to, start a file again at its beginning, or fail for a socket.

# Tests whether the path $1 names a descriptor, and sets sh2_stream_fd to its number, or to nothing.
# Not every shell can name one above 9, so such a stream is opened by its path after all, but never emptied.
sh2_is_stream() {
  case $1 in
    /dev/stdin) sh2_stream_fd=0 ;;
    /dev/stdout) sh2_stream_fd=1 ;;
    /dev/stderr) sh2_stream_fd=2 ;;
    /dev/fd/*[!0-9]* | /proc/self/fd/*[!0-9]*) sh2_stream_fd='' ;;
    /dev/fd/* | /proc/self/fd/*) sh2_stream_fd=${1##*/} ;;
    *) sh2_stream_fd='' ;;
  esac
  [ -n "$sh2_stream_fd" ]
}

# Makes the file or stream $1 the input of this child process.
sh2_read_from() {
  sh2_is_stream "$1"
  case $sh2_stream_fd in ?) exec <&"$sh2_stream_fd" ;; *) exec <"$1" ;; esac
}

# Fails unless $1 can be read. An open stream can, whoever owns what is behind it.
sh2_check_readable() {
  { [ ! -d "$1" ] && { [ -r "$1" ] || sh2_is_stream "$1"; }; } || sh2_file_failed read "$1"
}

# Copies the content of $1 to $2, where either may be a stream.
#: needs cat
sh2_pour() {
  sh2_check_readable "$1" || return
  sh2_is_stream "$2"
  case $sh2_stream_fd in
    ?) (sh2_read_from "$1" && cat) 1>&"$sh2_stream_fd" 2>/dev/null ;;
    '') (sh2_read_from "$1" && cat >|"$2") 2>/dev/null ;;
    *) (sh2_read_from "$1" && cat >>"$2") 2>/dev/null ;;
  esac || sh2_file_failed write "$2"
}
