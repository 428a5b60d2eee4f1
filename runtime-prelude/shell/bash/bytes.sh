# shellcheck shell=bash
# Bash can spell any byte, and its printf is built in.

sh2_nl=$'\n'

sh2_tab=$'\t'

# The marks of packed values: one ends a slot, the other starts an escape.
sh2_marks=$'\037\036'
sh2_mark=${sh2_marks%?} sh2_escape=${sh2_marks#?}

# What trim() removes. [:space:] would depend on the locale.
sh2_blanks=$' \t\n\v\f\r'

# Writes $1 exactly.
sh2_write() {
  printf %s "$1"
}
