# shellcheck shell=sh
# A failure is three variables and a non-zero status, which every caller passes up:
# sh2_code (the exit status), sh2_message, and sh2_where (FUNCTION+LINES:COLUMN).

# Raises a failure with status $1 and message $2. The caller adds the position.
sh2_fail() {
  sh2_code=$1 sh2_message=$2 sh2_where=
  return 1
}

# Passes a failure on, at position $1 unless it has one.
sh2_at() {
  sh2_where=${sh2_where:-$1}
  return 1
}

# Raises the failure of the command $2, which has just ended, at position $1.
sh2_failed() {
  sh2_code=$(($? > 255 ? $? % 128 + 128 : $?)) sh2_where=$1
  sh2_message="$2 exited with status $sh2_code"
  return 1
}

# Keeps the status of the command that has just ended, for status(), and returns it.
sh2_ended() {
  # ksh93 and yash give 256 or 384 plus the number of a signal.
  sh2_status=$(($? > 255 ? $? % 128 + 128 : $?))
  return "$sh2_status"
}

# Starts to exit with status $1. It travels like a failure that nothing catches, so clean-up runs.
sh2_exit() {
  sh2_code=$1 sh2_exiting=1
  return 1
}

# Sets sh2_result to the failure's FILE:LINE:COLUMN.
sh2_locate() {
  sh2_result=$sh2_file
  [ -n "$sh2_where" ] || return 0
  set -- "sh2_line_${sh2_where%:*}"
  eval "sh2_result=\${sh2_file_${sh2_where%+*}-\$sh2_file}"
  sh2_result=$sh2_result:$(($1)):${sh2_where#*:}
}

# Tells the user of the failure.
sh2_report() {
  sh2_locate
  printf 'Error in %s: %s\n' "$sh2_result" "$sh2_message" >&2
}

# Ends the script after a failure or an exit that has reached the top.
sh2_finish() {
  [ -n "$sh2_exiting" ] || sh2_report
  exit "$sh2_code"
}

# Reports the failure and ends the script with its status.
sh2_die() {
  printf 'Error in %s: %s\n' "$sh2_file:$((${sh2_where:+sh2_line_}${sh2_where%:*})):${sh2_where#*:}" "$sh2_message" >&2
  exit "$sh2_code"
}

sh2_exiting=

sh2_status=0
