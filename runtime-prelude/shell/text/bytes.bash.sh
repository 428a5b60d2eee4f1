# shellcheck shell=bash
# Bash can spell any byte, and its printf is built in.

sh2_nl=$'\n'

sh2_tab=$'\t'

# The two bytes that have a meaning in a packed value.
sh2_marks=$'\037\036'

# Ends a slot of a packed value.
sh2_mark=$'\037'

# Starts an escape in a packed value.
sh2_escape=$'\036'

# What trim() removes. [:space:] would depend on the locale.
sh2_blanks=$' \t\n\v\f\r'

# Writes $1 exactly.
sh2_write() {
  printf %s "$1"
}
