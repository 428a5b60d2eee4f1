# shellcheck shell=sh
# File descriptors. POSIX sh can name only 0 to 9, and any of them may be the script's own, such as a lock on 9.
# So the runtime looks for closed ones when it needs some, and names them through eval.

# The redirects that close what the runtime holds open, for commands that must not inherit it.
sh2_closing=

# Tells whether the descriptor $1 is open. Duplicating stdin with <& would crash a Bash that reads its script there,
# but mksh and yash need it for a descriptor that is open only for reading.
sh2_is_open() {
  { true 1>&"$1" || true 1<&"$1"; } 2>/dev/null
}

# Sets sh2_fd1 and sh2_fd2 to two descriptors for the length of one command: closed ones, as long as there are any.
sh2_spare_fds() {
  sh2_hold_signals #: if sh2_deferring
  set --
  for sh2_spare in 9 3 4 5 6 7; do
    if sh2_is_open "$sh2_spare"; then set -- "$@" "$sh2_spare"; else set -- "$sh2_spare" "$@"; fi
  done
  sh2_fd1=$1 sh2_fd2=$2
  sh2_release_signals #: if sh2_deferring
}

# Sets sh2_fd to a descriptor that can stay open.
sh2_claim_fd() {
  sh2_spare_fds
  sh2_fd=$sh2_fd1
  ! sh2_is_open "$sh2_fd" || case $sh2_closing in
    *" $sh2_fd"*) sh2_fail 1 'this shell has no file descriptor left; nest fewer line loops and redirects' ;;
  esac
}

# Keeps the open descriptor sh2_fd from commands. $1 is "<" for the lines of a loop, and else ">".
sh2_hold_fd() {
  sh2_closing="$sh2_closing $sh2_fd$1&-"
}

# Closes the descriptor that was held last.
sh2_drop_fd() {
  eval "exec ${sh2_closing##* }"
  sh2_closing=${sh2_closing% *}
}

# Keeps a copy of the stream $1 until the block that redirects it ends. A signal runs deferred blocks at once, from
# inside the redirect, and they must have the stream as it was. Without a descriptor to spare they go without.
sh2_keep_stream() {
  sh2_hold_signals
  if sh2_is_open "$1" && sh2_claim_fd && ! sh2_is_open "$sh2_fd"; then
    sh2_copy_stream "$1"
    eval "exec $sh2_fd$sh2_copying"
    sh2_hold_fd '>'
    sh2_on_leave sh2_return_stream "$1" "$sh2_fd"
  else
    sh2_on_leave :
  fi
  sh2_release_signals
}

# An undo entry: closes the copy $2 of the stream $1, after putting it back if $4 says that a signal has come.
sh2_return_stream() {
  if [ "$4" = signalled ] && sh2_is_open "$2"; then
    case $1 in 0) eval "exec <&$2" ;; *) eval "exec $1>&$2" ;; esac
  fi
  sh2_drop_fd
}

# Sets sh2_copying to the end of a redirect that duplicates the stream $1. See sh2_is_open.
sh2_copy_stream() {
  case $1${BASH_VERSION-} in 0) sh2_copying='<&0' ;; *) sh2_copying=">&$1" ;; esac
}

# Gives the script an empty stdin if it has none. Else the next pipe or file would take that place.
#: starts sh2_piped sh2_feed sh2_fifo sh2_pool
sh2_open_stdin() {
  #: if posix
  sh2_is_open 0 || exec </dev/null
  #: if reads_lines sh2_input sh2_pool
  # Unlike Bash, ksh93 heeds TMOUT even where a read sets it to 0.
  case ${TMOUT:+${KSH_VERSION-}} in Version*) TMOUT=0 ;; esac
  #: end
  #: else
  true 2>/dev/null 1>&0 || exec </dev/null
  #: end
}

# Opens the computed path $3 with the operator $2, for a block to take as its stream $1. Sets sh2_place_$1 to the
# descriptor. The name of an open stream means that stream: opened anew, a log would be emptied.
sh2_open_place() {
  sh2_claim_fd || return
  sh2_is_stream "$3"
  case $sh2_stream_fd$2 in
    [0-9][\<\>]*) sh2_copy_stream "$sh2_stream_fd" ;;
    [0-9]*\>) sh2_copying=">>\"\$3\"" ;;
    *) sh2_copying="$2\"\$3\"" ;;
  esac
  sh2_places="$sh2_places $sh2_fd<&-"
  # A redirect that fails on exec itself would end the script, and "command exec" derails Bash 3.2.
  eval "sh2_place_$1=$sh2_fd; { exec $sh2_fd${2%"${2#?}"}&1; :; } 1$sh2_copying" && return 0
  sh2_close_places
  sh2_fail 1 "cannot open $3"
}

# The redirects that close the descriptors of sh2_open_place.
sh2_places=

# Closes those descriptors, once the block has its own copies.
sh2_close_places() {
  eval "exec$sh2_places"
  sh2_places=
}
