# shellcheck shell=bash
# Changing a map's value straight after reading it.

# Like sh2_map_put, for the key that sh2_map_get has just been asked for.
sh2_map_update() {
  [[ ${!sh2_map_slot+set} ]] || sh2_map_put "$@"
  eval "$sh2_map_slot=\$3"
}
