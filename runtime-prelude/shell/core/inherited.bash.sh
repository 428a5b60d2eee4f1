# shellcheck shell=bash
# Undoing what the script inherits, or what a sourced file leaves behind.

# Turns off those of Bash's own options that change what a script does.
sh2_reset_bash() {
  set +kP +o pipefail
  shopt -u dotglob extglob failglob nocaseglob nocasematch nullglob xpg_echo
}
