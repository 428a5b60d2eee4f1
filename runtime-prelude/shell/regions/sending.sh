# shellcheck shell=sh
# Sending values and lines to the awk program of a loop. runtime-prelude/awk/input.awk reads them.

# Sets sh2_send_end to a line that the text $1 does not have.
sh2_choose_end() {
  sh2_send_end=end-of-text
  while case $1 in *"$sh2_send_end"*) ;; *) false ;; esac do sh2_send_end=$sh2_send_end-2; done
}

# Sends the slot $1.
sh2_send_value() {
  sh2_choose_end "$1"
  sh2_write "$sh2_send_end$sh2_nl$1$sh2_nl$sh2_send_end$sh2_nl"
}

# Sends the pending failure.
sh2_send_failure() {
  echo "!$sh2_code"
  sh2_send_value "$sh2_message"
}

# Sends the text of the file $1.
sh2_send_text() {
  if sh2_read_file "$1"; then sh2_send_value "$sh2_result"; else sh2_send_failure; fi
}

# Sends the lines of the file $1. Of a plain file with nothing wrong, awk only needs the name.
sh2_send_lines() {
  if sh2_has_only "$1" '\001-\377'; then
    sh2_send_name "$1"
  elif sh2_read_file "$1"; then
    sh2_send_value ''
    sh2_choose_end "$sh2_result"
    echo "$sh2_send_end"
    ! sh2_has_lines "$sh2_result" || sh2_write "$sh2_result$sh2_nl"
    echo "$sh2_send_end"
    sh2_send_value ''
  else
    sh2_send_failure
  fi
}

# Sends the name of the file $1, for awk to read. To awk, "-" would be stdin.
sh2_send_name() {
  case $1 in /*) sh2_send_value "$1" ;; *) sh2_send_value "./$1" ;; esac
}

# Tests whether the file $1 has only the bytes that $2 lists for tr. It must be the same file to every process, and
# not the one that the loop prints to.
#: needs tr
sh2_has_only() {
  case $1 in /dev/* | /proc/*) return 1 ;; esac
  # shellcheck disable=SC3013 # Every supported shell has -ef.
  [ -f "$1" ] && [ ! "$1" -ef /dev/fd/8 ] &&
    [ "$({ LC_ALL=C tr -d "$2" <"$1" && echo none; } | LC_ALL=C tr '\000' .)" = none ]
}
