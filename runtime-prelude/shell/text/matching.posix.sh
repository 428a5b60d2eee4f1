# shellcheck shell=sh
# matches(). awk's own matcher gets only patterns that the compiler has written for it.

# Tests whether the pattern $2 matches somewhere in the bytes of $1.
sh2_match() {
  sh2_awk 'END { if (arg[1] ~ arg[2]) printf "found" }' "$@"
  [ -n "$sh2_result" ]
}

# Tests whether the ASCII pattern $2 matches somewhere in $1. Each character is cut down to one byte first.
sh2_match_chars() {
  sh2_awk 'END { gsub(/[\300-\377][\200-\277]*/, "\200", arg[1]); if (arg[1] ~ arg[2]) printf "found" }' "$@"
  [ -n "$sh2_result" ]
}

# Sets sh2_result to whether the computed pattern $2 matches somewhere in $1.
sh2_matches() {
  sh2_regex_matches "$@"
}
