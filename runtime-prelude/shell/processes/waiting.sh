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
  command -v sleep >/dev/null || sh2_fail 127 'missing required command: sleep' || return
  [ -z "$sh2_handled" ] || { sh2_sleep_handling "$1"; return "$?"; } #: if sh2_with_signal
  #: if sh2_guard
  sh2_guard
  # The trap ends the latest child, if that has changed since.
  sh2_before_pause=:$!
  (exec sleep "$1") >/dev/null 2>&1 &
  sh2_await "$!"
  set -- "$1" "$?"
  sh2_before_pause=''
  [ "$2" -eq 0 ] || sh2_fail "$2" "cannot wait $1 seconds: sleep exited with status $2"
  #: else
  if [ "$$" -eq 1 ]; then sleep "$1" & wait "$!"; else sleep "$1"; fi >/dev/null 2>&1 ||
    sh2_fail "$?" "cannot wait $1 seconds: sleep exited with status $?"
  #: end
}
