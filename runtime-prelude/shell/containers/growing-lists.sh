# shellcheck shell=sh
# While a loop appends to the lists in a map, the map $1 has only the latest items of each. The earlier ones wait in the
# map $2, so that an append copies little. Packed lists join end to end.

# Sets key $3 to $4, which is its latest items and some more.
sh2_map_grow() {
  case ${#4} in
    ????*)
      sh2_map_get "$2" "$3"
      sh2_map_put "$2" "$3" "$sh2_result$4"
      sh2_map_put "$1" "$3" ''
      ;;
    *) sh2_map_put "$1" "$3" "$4" ;;
  esac
}

# Sets key $3 to $4, which is a whole list.
sh2_map_restart() {
  ! sh2_map_get "$2" "$3" || sh2_map_put "$2" "$3" ''
  sh2_map_put "$1" "$3" "$4"
}

# Puts the earlier items back in front of the latest.
sh2_map_rejoin() {
  sh2_rejoin_at=0
  while sh2_list_get "$2" "$sh2_rejoin_at"; do
    set -- "$1" "$2" "$sh2_result"
    sh2_map_get "$2" "$3"
    sh2_rejoin_earlier=$sh2_result sh2_rejoin_at=$((sh2_rejoin_at + 1))
    sh2_map_get "$1" "$3"
    sh2_map_put "$1" "$3" "$sh2_rejoin_earlier$sh2_result"
  done
}
