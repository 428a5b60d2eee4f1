# shellcheck shell=sh
# The undo stack: what must happen when a block or function ends, however it ends.

# The number of entries on the undo stack.
sh2_depth=0

# Pushes an entry: the function $1, to be called with $2, $3 and $4.
sh2_on_leave() {
  eval "sh2_undo_$sh2_depth=\$1 sh2_undo_${sh2_depth}_a=\${2-} sh2_undo_${sh2_depth}_b=\${3-} sh2_undo_${sh2_depth}_c=\${4-}"
  sh2_depth=$((sh2_depth + 1))
}

# Undoes the top entry. Its function also gets $1, which says why: empty, "abandoned" or "signalled".
sh2_leave() {
  set -- "${1-}" "${sh2_result-}" "\$sh2_undo_$((sh2_depth - 1))"
  eval "\"$3\" \"$3_a\" \"$3_b\" \"$3_c\" \"\$1\""
  set -- "$?" "$2"
  sh2_depth=$((sh2_depth - 1)) sh2_result=$2
  return "$1"
}

# Undoes the top $1 entries. After a failure, it abandons the rest.
sh2_leave_several() {
  while [ "$1" -gt 1 ]; do
    set -- "$(($1 - 1))"
    sh2_leave || sh2_abandon "$1" || return
  done
  sh2_leave
}

# Undoes the top entry on the way of a failure or an exit.
# With $1, it undoes that many. #: if $1 ~ .
sh2_abandon() {
  sh2_despite_failure sh2_leave abandoned
  [ "${1:-1}" -gt 1 ] && sh2_abandon "$(($1 - 1))" #: if $1 ~ .
}

# Calls $1 with $2, and keeps the pending failure or exit. A second failure is reported at once.
sh2_despite_failure() {
  #: if exits status sh2_wait
  set -- "$1" "$2" "$sh2_code" "$sh2_message" "$sh2_where" "$sh2_exiting" "$sh2_status" "${sh2_result-}"
  sh2_exiting=
  if "$1" "$2"; then sh2_code=0; elif [ -z "$sh2_exiting" ]; then sh2_report; fi
  # Only an exit with status 0 gives way to the status of what went wrong after it.
  [ "$3" -eq 0 ] || sh2_code=$3
  sh2_message=$4 sh2_where=$5 sh2_status=$7
  [ -z "$sh2_exiting" ] || [ -n "$6" ] || sh2_report
  sh2_exiting=$sh2_exiting$6 sh2_result=$8
  #: else
  set -- "$1" "$2" "$sh2_code" "$sh2_message" "$sh2_where"
  "$1" "$2" || sh2_report
  sh2_code=$3 sh2_message=$4 sh2_where=$5
  #: end
  return 1
}

# Pushes an entry that puts the variable $1 back as it is now.
sh2_keep() {
  eval "sh2_on_leave sh2_put_back \"\$1\" \"\${$1+set}\" \"\${$1-}\""
}

# Gives the variable $1 the value $3, or unsets it if $2 is empty.
sh2_put_back() {
  if [ -n "$2" ]; then eval "$1=\$3"; else unset -v "$1"; fi
}
