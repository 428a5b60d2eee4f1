# shellcheck shell=sh
# In mksh printf is a program: it must be on the PATH, and an argument may have at most 128 KB.

#: starts sh2_write sh2_awk sh2_with_env sh2_read_file sh2_input sh2_log_line
#: starts sh2_split sh2_split_char sh2_replace_char sh2_recase sh2_count_chars sh2_cut_char sh2_map_hash
#: if long_text sh2_use_builtin_print sh2_write sh2_awk sh2_with_env sh2_read_file sh2_input sh2_log_line
# Makes mksh print a line by itself, at any length and with any PATH.
sh2_use_builtin_print() {
  # shellcheck disable=SC2317 # The program calls it.
  case ${KSH_VERSION-} in *KSH*)
    printf() { case $#:$1 in '2:%s\n') print -r -- "$2" ;; 2:%s) print -rn -- "$2" ;; *) command printf "$@" ;; esac } ;;
  esac
}
#: end
