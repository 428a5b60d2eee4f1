# shellcheck shell=sh
# Exported functions, which shell code of the user's calls.

# Runs the exported function $1 with the other arguments, free of the options that its caller may have turned on.
sh2_exported() {
  set -- "$-" "$@"
  set +aCefu
  sh2_exported_call "$@" || set -- "$1:$?"
  for sh2_flag in C e f u a; do
    case $1 in *"$sh2_flag"*) set "-$sh2_flag" ;; esac
  done
  case $1 in *:*) return "${1#*:}" ;; esac
}

# Runs the function $2. As with a command, a failure is told on stderr and becomes the status.
sh2_exported_call() {
  shift
  "$@" && return 0
  [ -z "$sh2_exiting" ] || exit "$sh2_code" #: if exits
  sh2_report
  return "$sh2_code"
}
