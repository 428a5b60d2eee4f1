# shellcheck shell=bash
# Bash can spell any byte.

sh2_nl=$'\n'

sh2_tab=$'\t'

# Ends a slot of a packed value.
sh2_mark=$'\037'

# Starts an escape in a packed value.
sh2_escape=$'\036'

# Ends a record on its way to awk. Text may hold it, but neither packed values nor JSON are full of it.
sh2_vertical_tab=$'\v'

# What trim() removes. [:space:] would depend on the locale.
sh2_blanks=$' \t\n\v\f\r'

# A byte-order mark, which trim() and words() take for a blank.
sh2_bom=$'\357\273\277'
