# shellcheck shell=bash
# Bash's own echo is the one that every target imitates.

# The echo command.
sh2_echo() {
  #: if $1 ~ ^-[neE]+$
  # Older versions, such as that of macOS, know no \e or \u.
  [[ ${BASH_VERSINFO[0]} -ge 5 || $* != *\\[eEuU]* ]] || { sh2_exact_echo "$@"; return; }
  #: end
  echo "$@"
}
