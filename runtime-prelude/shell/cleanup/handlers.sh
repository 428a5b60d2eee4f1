# shellcheck shell=sh
# The handlers of `with signal`. A trap can come in the middle of any helper, whose variables a handler would spoil.
# So the trap only notes the signal. The handler runs at the next sh2_handle_signals, which the compiler puts after
# commands and in loops, and which every wait calls.

# The signals that have a handler, innermost last, each after a blank.
sh2_handled=''

# The signals that wait for their handlers, each as <NAME>.
sh2_caught=''

# The signal whose handler is running.
sh2_handling=''

# Sets sh2_result to the name of the signal $1, which is computed.
sh2_signal_name() {
  sh2_result=${1#SIG}
  case $sh2_result in
    '' | [0-9]* | *[!$sh2_name_chars]* | *[[:lower:]]* | KILL | STOP | EXIT | *ERR | DEBUG | RETURN)
      sh2_fail 1 "\"$1\" is no signal that can be handled"
      ;;
  esac
}

# Makes the signal $1 run the call $2, with the argument $3 if there is one, until the block ends.
sh2_with_signal() {
  #: if $1 ~ ^(?!(HUP|INT|QUIT|TERM|USR[12])$)
  [ -z "$(trap : "$1" 2>&1 || echo failed)" ] || sh2_fail 1 "this machine has no signal called $1" || return
  #: end
  sh2_guard
  #: if raw_shell
  case "$sh2_handled " in *" $1 "*) ;; *) sh2_save_traps "$1" || return ;; esac
  #: end
  eval "sh2_on_leave sh2_end_signal $1 \"\${sh2_handler_$1-}\" \"\${sh2_handler_value_$1-}\""
  eval "sh2_handler_$1=\$2 sh2_handler_value_$1=\${3-}"
  sh2_handled="$sh2_handled $1"
  sh2_trap "$1"
}

# Makes the signal $1 go to sh2_catch.
sh2_trap() {
  # shellcheck disable=SC2064 # Each trap gets its own name.
  trap "sh2_catch $1" "$1"
}

# Notes the signal $1. It uses no pattern: zsh runs a trap in the middle of a match, and a second one can crash it.
sh2_catch() {
  sh2_woken=1 #: if sh2_read_line sh2_try_wait
  sh2_caught="$sh2_caught<$1>"
}

# Takes the signal $1 from those that wait, however often it has come.
sh2_forget_signal() {
  while case $sh2_caught in *"<$1>"*) ;; *) false ;; esac do
    sh2_caught=${sh2_caught%%"<$1>"*}${sh2_caught#*"<$1>"}
  done
}

# An undo entry: gives the signal $1 back to the call $2 with the argument $3, or to what it did before it had a handler.
sh2_end_signal() {
  [ "$4" != signalled ] || return 0
  sh2_handled=${sh2_handled% *}
  case "$sh2_handled " in *" $1 "*) ;; *) sh2_untrap "$1" ;; esac
  case $sh2_caught in *"<$1>"*) sh2_run_handler "$1" ;; esac
  eval "sh2_handler_$1=\$2 sh2_handler_value_$1=\$3"
}

# Lets the signal $1 do what it did before it had a handler.
sh2_untrap() {
  case $1 in
    HUP) trap 'sh2_interrupted 1' HUP ;;
    INT) trap 'sh2_interrupted 2' INT ;;
    PIPE) trap 'sh2_interrupted 13' PIPE ;;
    TERM) trap 'sh2_interrupted 15' TERM ;;
    *) trap - "$1" ;;
  esac
  #: if raw_shell
  sh2_untrapped=$1
  eval "sh2_traps=\$sh2_traps_$1"
  eval "$sh2_traps"
  #: end
}

# Keeps the traps that shell code of the user's may have set, as calls of sh2_retrap, for the end of the signal $1.
# They go through a file, since some shells list none in a child.
#: needs sed
sh2_save_traps() {
  sh2_scratch || return
  trap >"$sh2_result" && sh2_result=$(sed 's/^trap /sh2_retrap /' "$sh2_result") ||
    sh2_fail 1 'cannot list the traps of this shell' || return
  eval "sh2_traps_$1=\$sh2_result"
}

# Sets the trap "-- $2 $3" again, if it is that of the signal sh2_untrapped.
sh2_retrap() {
  # shellcheck disable=SC2064 # It is the trap's text.
  [ "${3#SIG}" != "$sh2_untrapped" ] || trap -- "$2" "$sh2_untrapped"
}

# Runs the handlers of the signals that have come, unless a handler or a deferred block is running.
sh2_handle_signals() {
  while [ -n "$sh2_caught" ] && [ "$sh2_held$sh2_handling" = 0 ]; do
    set -- "${sh2_caught#<}"
    sh2_run_handler "${1%%>*}"
  done
}

# Runs the handler of the signal $1, and keeps what the code around it may still read.
sh2_run_handler() {
  set -- "$1" "$sh2_handling" "${sh2_result-}" "$sh2_status" "$sh2_exiting" "${sh2_code-}" "${sh2_message-}" "${sh2_where-}"
  sh2_handling=$1 sh2_exiting=''
  sh2_forget_signal "$1"
  eval "sh2_handler=\$sh2_handler_$1 sh2_result=\$sh2_handler_value_$1"
  eval "$sh2_handler \${sh2_result:+\"\$sh2_result\"}" || sh2_end_in_handler
  # A handler's own commands do not count as SIGCHLD, or it would never stop running.
  [ "$1" != CHLD ] || sh2_forget_signal CHLD
  sh2_handling=$2 sh2_result=$3 sh2_status=$4 sh2_exiting=$5 sh2_code=$6 sh2_message=$7 sh2_where=$8
}

# Ends the script for the failure or the exit of a handler, which the interrupted code must not catch.
sh2_end_in_handler() {
  while [ "$sh2_depth" -gt 0 ]; do sh2_despite_failure sh2_leave signalled; done
  sh2_die
}
