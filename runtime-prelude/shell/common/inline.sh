# shellcheck shell=sh
# What the emitters call where a target has no syntax of its own for it.

# Runs a command of the program's, which is data to this script and not shell to lint.
sh2_command() {
  "$@"
}

# Tells whether $2 is a part of $1.
sh2_contains() {
  case $1 in *"$2"*) ;; *) return 1 ;; esac
}

# Tells whether the list $1 has the item $2.
sh2_list_has() {
  sh2_has_at=0
  while sh2_list_get "$1" "$sh2_has_at"; do
    [ "$sh2_result" != "$2" ] || return 0
    sh2_has_at=$((sh2_has_at + 1))
  done
  return 1
}

# Sets sh2_result to $1 without its final line end. Returns 1 if $1 has no lines.
sh2_has_lines() {
  case $1 in
    '') return 1 ;;
    *"$sh2_nl") sh2_result=${1%?} ;;
    *) sh2_result=$1 ;;
  esac
}

# Waits $1 seconds before another try.
#: needs sleep
sh2_pause() {
  sleep "$1" 2>/dev/null || sh2_fail "$?" "cannot wait $1 seconds"
}
