# shellcheck shell=sh
# Writing a file, on the shells where that takes more than a redirect.

# Writes the text $2 to the file $1, after what it holds if $3 is true.
# mksh's printf is a function here, and zsh tells of a failed redirect whatever becomes of stderr, so they use a child.
sh2_write_file() {
  sh2_is_stream "$1"
  case ${KSH_VERSION-}${ZSH_VERSION-}:$sh2_stream_fd in
    :*) sh2_put "$@" ;;
    *:2) (sh2_use_builtin_print && sh2_put "$@") ;;
    *) (sh2_use_builtin_print && sh2_put "$@") 2>/dev/null ;;
  esac || sh2_file_failed write "$1"
}
