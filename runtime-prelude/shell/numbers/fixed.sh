# shellcheck shell=sh
# Numbers as text with a fixed number of decimals.

# Sets sh2_result to the float $1 with $2 decimals. The shell's printf would use the locale, and Bash's other rounding.
#: needs awk
sh2_fixed() {
  #: if $2 ~ ^(?!\d\d?$)
  [ "$2" -ge 0 ] && [ "$2" -le 100 ] || sh2_fail 1 "cannot write a number with $2 digits; give 0 to 100" || return
  #: end
  sh2_result=$(LC_ALL=C awk -v number="${1#*:}" -v format="%.${2}f" 'BEGIN { printf format, number }') ||
    sh2_fail "$?" 'awk could not write the number'
}
