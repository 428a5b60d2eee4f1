# shellcheck shell=sh
# Undoing what the script inherits, or what a sourced file leaves behind.

# Turns off those of Bash's own options that change what a script does. Bash may be the system's sh.
# shellcheck disable=SC3040,SC3041,SC3044 # Only Bash runs this.
sh2_reset_bash() {
  [ -n "${BASH_VERSION-}" ] || return 0
  set +kP +o pipefail
  shopt -u dotglob extglob failglob nocaseglob nocasematch nullglob xpg_echo
}

# Makes SIGTERM end a script that is process 1, as in a container, which ignores a signal that has no trap.
sh2_obey_sigterm() {
  [ "$$" -ne 1 ] || trap 'exit 143' TERM
}

# Makes Ctrl-C end the script. Bash would go on after a command that handles it.
sh2_obey_sigint() {
  trap 'trap - INT; kill -s INT "$$"; exit 130' INT
}
