# shellcheck shell=bash
# A map's list of keys may be local while its values are not, so NAME_all lists their variables.

# Sets key $2 of the map $1 to $3.
sh2_map_put() {
  case $2 in *[!$sh2_name_chars]*) sh2_map_coded "$1" "$2" ;; *) sh2_map_slot=$1_k$2 ;; esac
  [[ ${!sh2_map_slot+set} ]] || eval "$1+=(\"\$2\") $1_all+=($sh2_map_slot)"
  eval "$sh2_map_slot=\$3"
}

# Sets sh2_result to the value of key $2 in the map $1. Returns 1 if there is none.
sh2_map_get() {
  case $2 in *[!$sh2_name_chars]*) sh2_map_coded "$1" "$2" ;; *) sh2_map_slot=$1_k$2 ;; esac
  sh2_result=${!sh2_map_slot}
  [[ ${!sh2_map_slot+set} ]]
}

# Empties the map $1.
sh2_map_clear() {
  eval "unset -v \"\${$1_all[@]}\" $1_all; $1=()"
}
