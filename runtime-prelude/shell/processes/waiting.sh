# shellcheck shell=sh
# Waiting for time to pass. A shell acts on a trap only when its foreground command has ended, so wherever there is
# a trap, sleep runs in the background.

# Waits $1 seconds.
sh2_time_sleep() {
  case $1 in
    -*) sh2_fail 1 "cannot wait ${1%:*} seconds" ;; #: if $1 ~ ^-
    0 | *e-*) ;;
    *) sh2_pause "${1%:*}" ;;
  esac
}

# Waits $1 seconds, given as sleep takes them. A signal ends the wait at once.
#: needs sleep
sh2_pause() {
  #: if sh2_guard
  sh2_guard #: if sh2_isolate
  sh2_hold_signals
  (exec sleep "$1") >/dev/null 2>&1 &
  sh2_on_leave sh2_end_pause "$!"
  sh2_release_signals
  sh2_await "$!"
  set -- "$1" "$?"
  sh2_depth=$((sh2_depth - 1))
  [ "$2" -eq 0 ] || sh2_fail "$2" "cannot wait $1 seconds: sleep exited with status $2"
  #: else
  if [ "$$" -eq 1 ]; then sleep "$1" & wait "$!"; else sleep "$1"; fi >/dev/null 2>&1 ||
    sh2_fail "$?" "cannot wait $1 seconds: sleep exited with status $?"
  #: end
}

# An undo entry: ends the sleep $1.
sh2_end_pause() {
  kill -s KILL "$1" 2>/dev/null
  sh2_await "$1" || :
}
