# shellcheck shell=sh
# Undoing what the script inherits, or what a sourced file leaves behind.

# Turns off those of Bash's own options that change what a script does. Bash may be the system's sh.
# shellcheck disable=SC3009,SC3040,SC3041,SC3044 # Only Bash runs this.
sh2_reset_bash() {
  [ -n "${BASH_VERSION-}" ] || return 0 #: if posix
  set +kPo pipefail
  shopt -u {dot,ext,fail,nocase,null}glob nocasematch xpg_echo
}
