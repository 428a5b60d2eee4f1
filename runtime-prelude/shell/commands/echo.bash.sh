# shellcheck shell=bash
# Bash's own echo is the one that every target imitates.

# The echo command.
sh2_echo() {
  echo "$@"
}

# The echo command, where the program gives -e. Older versions of Bash, such as that of macOS, know no \e or \u.
sh2_echo_decoding() {
  if [[ ${BASH_VERSINFO[0]} -ge 5 || $* != *\\[eEuU]* ]]; then echo "$@"; else sh2_exact_echo "$@"; fi
}
