# shellcheck shell=sh
# Writing a file, on the shells where that takes more than a redirect.

# Writes the text $2 to the file $1, after what it holds if $3 is true.
# mksh's printf is a function here, and zsh tells of a failed redirect whatever becomes of stderr, so they use a child.
sh2_write_file() {
  case ${KSH_VERSION-}${ZSH_VERSION-}:$1 in
    :*) sh2_put "$@" ;;
    *:/dev/stderr | *:/*/fd/2) (sh2_use_builtin_print && sh2_put "$@") ;; #: if $1 ~ ^/(dev|proc)/
    *) (sh2_use_builtin_print && sh2_put "$@") 2>/dev/null ;;
  esac || sh2_write_failed "$1"
}
