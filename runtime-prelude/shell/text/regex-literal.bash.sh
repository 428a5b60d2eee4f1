# shellcheck shell=bash
# Bash finds one match by itself, and starts no process for it.

# Sets sh2_result to the first match of the pattern $2 in $1, as an optional.
sh2_first_match() {
  if sh2_match "$@"; then sh2_result="=${BASH_REMATCH[0]}"; else sh2_result=''; fi
}

# Sets sh2_result to the first match of the pattern $2 in $1 and its groups, as an optional list.
sh2_match_groups() {
  sh2_result=''
  sh2_match "$@" || return 0
  sh2_pack "${BASH_REMATCH[@]}"
  sh2_result="=$sh2_result"
}
