# shellcheck shell=bash
# The locale of the shell itself.

# Runs $@ with Bash itself working on bytes, which is faster, and safe for any text.
sh2_on_bytes() {
  # It is not exported, so commands keep the user's locale.
  local +x LC_ALL=C
  "$@"
}
