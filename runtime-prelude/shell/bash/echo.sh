# shellcheck shell=bash
# Bash's own echo is the one that every target imitates.

# The echo command.
sh2_echo() {
  echo "$@"
}
