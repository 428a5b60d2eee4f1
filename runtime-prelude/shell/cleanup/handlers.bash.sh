# shellcheck shell=bash
# Where Bash needs more for the handlers of `with signal`.

# Makes the signal $1 go to sh2_catch.
sh2_trap() {
  #: if sh2_piped
  # shellcheck disable=SC2064 # Each trap gets its own name.
  trap "sh2_catch $1 \"\${PIPESTATUS[@]}\"" "$1"
  #: else
  # shellcheck disable=SC2064 # Each trap gets its own name.
  trap "sh2_catch $1" "$1"
  #: end
}

# Set while sh2_read_line waits for a line.
sh2_reading=''

# Notes the signal $1.
sh2_catch() {
  sh2_woken=1 #: if sh2_try_wait
  sh2_caught="$sh2_caught<$1>"
  #: if sh2_piped
  # A trap makes Bash 3.2 forget the statuses of the pipeline before it, so they come as further arguments.
  shift
  (($# < 2)) || sh2_trapped_statuses=("$@")
  #: end
  [[ -z $sh2_reading ]] || sh2_handle_signals #: if sh2_read_line
}
