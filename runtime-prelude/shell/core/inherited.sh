# shellcheck shell=sh
# Undoing what the script inherits, or what a sourced file leaves behind.

# Turns off Bash's options for file patterns and echo. Bash may be the system's sh.
#: starts sh2_expand sh2_glob_below sh2_name_matches sh2_fs_list sh2_report_unheard sh2_show_mocks sh2_echo sh2_source
#: starts sh2_with_lock
# shellcheck disable=SC3009,SC3040,SC3041,SC3044 # Only Bash runs this.
sh2_reset_bash() {
  [ -n "${BASH_VERSION-}" ] || return 0 #: if posix
  shopt -u {dot,ext,fail,nocase,null}glob xpg_echo
  #: if sh2_source
  shopt -u nocasematch
  set +kPo pipefail
  #: end
}
