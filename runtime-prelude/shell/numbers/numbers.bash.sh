# shellcheck shell=bash
# Integers, where Bash has a shorter way.

# Sets sh2_result to the integer that the text $1 spells, or fails.
sh2_int() {
  sh2_result=$1
  case $1 in '' | *[!0123456789]* | 0?* | ???????????????????*) ;; *) return 0 ;; esac
  # It may have blanks, a sign, leading zeros or too many digits.
  [[ ${#1} -lt 1000 && $1 =~ ^[$sh2_blanks]*([+-]?)0*([0123456789]+)[$sh2_blanks]*$ ]] ||
    sh2_fail 1 "\"$1\" is not an integer" || return
  set -- "$1" "${BASH_REMATCH[1]#+}${BASH_REMATCH[2]}"
  # A number that is too large wraps around, and so comes out as another.
  sh2_result=$(($2))
  [[ $2 == "$sh2_result" || $2 == -0 ]] || sh2_fail 1 "\"$1\" is too large for an integer"
}
