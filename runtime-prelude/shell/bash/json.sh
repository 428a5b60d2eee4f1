# shellcheck shell=bash
# Where Bash has a faster way with JSON values.

# The bytes that index JSON, one for each depth. JSON text never holds them.
sh2_json_marks=$'\2\3\4\5\6\7\10\16\17\20\21\22\23\24\25\26\27\30\31\32\34\35'

# Makes the list $1 hold the parts $2..., each without its last character.
sh2_json_list_parts() {
  eval "shift; $1=(\"\${@%?}\")"
}
