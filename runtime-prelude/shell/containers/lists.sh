# shellcheck shell=sh
# List operations that need not know how a target stores a list.

# Sets sh2_list_at to the place of index $2 in a list of length $1. Returns 1 if it is outside.
sh2_list_index() {
  sh2_list_at=$(($2 < 0 ? $1 + $2 : $2))
  return "$((sh2_list_at < 0 || sh2_list_at >= $1))"
}

# Runs the command $2... with the items of the list $1 as further arguments.
sh2_with_items() {
  sh2_list_words "$1"
  shift
  eval "\"\$@\" $sh2_list_code"
}

# Makes the list $1 a copy of the list $2.
sh2_list_copy() {
  sh2_with_items "$2" sh2_list_set "$1"
}

# Appends the items of the list $2 to the list $1.
sh2_list_extend() {
  sh2_with_items "$2" sh2_list_push "$1"
}

# Sets sh2_result to the list $1, packed.
sh2_list_pack() {
  sh2_with_items "$1" sh2_pack
}

# Runs the command $2..., whose words at the positions $1 (such as 2,4) name lists to spread.
sh2_spread() {
  sh2_spread_lists=,$1, sh2_spread_code='' sh2_spread_at=0
  shift
  for sh2_spread_word; do
    sh2_spread_at=$((sh2_spread_at + 1))
    case $sh2_spread_lists in
      *,"$sh2_spread_at",*) sh2_list_words "$sh2_spread_word" ;;
      *) sh2_list_code="\"\${$sh2_spread_at}\"" ;;
    esac
    sh2_spread_code="$sh2_spread_code $sh2_list_code"
  done
  eval "set -- $sh2_spread_code"
  [ "$#" -gt 0 ] || return 127
  "$@"
}

# Sets sh2_slice_from and sh2_slice_count for the part of $1 things from position $2 up to the
# optional position $3. A negative position counts from the end, and one outside stops at the edge.
sh2_slice_bounds() {
  sh2_slice_from=$(($2 < $1 ? $2 : $1)) sh2_slice_to=$((${3:-$1} < $1 ? ${3:-$1} : $1))
  case $2 in -*) sh2_slice_from=$(($1 + $2 < 0 ? 0 : $1 + $2)) ;; esac #: if $2 ~ ^-
  case $3 in -*) sh2_slice_to=$(($1 + $3)) ;; esac #: if $3 ~ ^-
  sh2_slice_count=$((sh2_slice_to > sh2_slice_from ? sh2_slice_to - sh2_slice_from : 0))
}

# Makes the list $1 hold the items of the list $2 from position $3 up to the optional position $4.
sh2_list_slice() {
  sh2_list_length "$2"
  sh2_slice_bounds "$sh2_result" "$3" "$4"
  sh2_list_walk "$1" "$2" "$sh2_slice_from" "$((sh2_slice_from + sh2_slice_count))" 1
}

# Makes the list $1 hold the items of the list $2, last first.
sh2_list_reverse() {
  sh2_list_length "$2"
  sh2_list_walk "$1" "$2" "$((sh2_result - 1))" -1 -1
}

# Makes the list $1 hold the items of the list $2 from position $3 up to $4, in steps of $5.
sh2_list_walk() {
  sh2_list_set "$1"
  sh2_walk_at=$3
  while [ "$sh2_walk_at" -ne "$4" ]; do
    sh2_list_item "$2" "$sh2_walk_at"
    sh2_list_add "$1" "$sh2_result"
    sh2_walk_at=$((sh2_walk_at + $5))
  done
}

# Makes the list $1 hold the integers from $2 up to $3, in steps of $4.
sh2_range() {
  [ "$4" -ne 0 ] || sh2_fail 1 'the step of a range cannot be 0' || return
  sh2_list_set "$1"
  sh2_range_at=$2
  while [ "$(($4 > 0 ? sh2_range_at < $3 : sh2_range_at > $3))" = 1 ]; do
    sh2_list_add "$1" "$sh2_range_at"
    # A step that overflows has passed the end.
    [ "$(((sh2_range_at + $4 > sh2_range_at) == ($4 > 0)))" = 1 ] || break
    sh2_range_at=$((sh2_range_at + $4))
  done
}

# Makes the list $1 hold the first of each item of the list $2.
sh2_unique() {
  sh2_with_items "$2" sh2_unique_words
  sh2_list_copy "$1" sh2_unique_
  sh2_map_clear sh2_unique_
}

# Makes the arguments the keys of the map sh2_unique_.
sh2_unique_words() {
  for sh2_unique_word; do sh2_map_put sh2_unique_ "$sh2_unique_word" ''; done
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
