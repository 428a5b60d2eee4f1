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
