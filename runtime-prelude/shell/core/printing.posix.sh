# shellcheck shell=sh
# In mksh printf is a program: it must be on the PATH, and an argument may have at most 128 KB.

# Makes mksh print a line by itself, at any length and with any PATH.
#: starts sh2_write sh2_with_env sh2_read_file sh2_input sh2_log_line
sh2_use_builtin_print() {
  case ${KSH_VERSION-} in *' KSH '*) ;; *) return 0 ;; esac
  # shellcheck disable=SC2317 # The program calls it.
  printf() { case $#:${1-} in '2:%s\n') print -r -- "$2" ;; 2:%s) print -rn -- "$2" ;; *) command printf "$@" ;; esac }
}
