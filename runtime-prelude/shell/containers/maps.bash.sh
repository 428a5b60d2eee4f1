# shellcheck shell=bash
# A map's list of keys may be local while its values are not, so NAME_all lists their variables.

# Sets key $2 of the map $1 to $3.
sh2_map_put() {
  sh2_map_slot=$1_k$2
  [[ $2 != *[!$sh2_name_chars]* ]] || sh2_map_coded "$1" "$2" #: if $2 ~ \W
  [[ ${!sh2_map_slot+set} ]] || eval "$1+=(\"\$2\") $1_all+=($sh2_map_slot)"
  eval "$sh2_map_slot=\$3"
}

# Sets sh2_result to the value of key $2 in the map $1. Returns 1 if there is none.
sh2_map_get() {
  sh2_map_slot=$1_k$2
  [[ $2 != *[!$sh2_name_chars]* ]] || sh2_map_coded "$1" "$2" #: if $2 ~ \W
  sh2_result=${!sh2_map_slot}
  [[ ${!sh2_map_slot+set} ]]
}

# Empties the map $1.
sh2_map_clear() {
  eval "unset -v \"\${$1_all[@]}\" $1_all; $1=()"
}

# Sets sh2_map_slot to the name of the variable for the key $2 of the map $1, which needs a code.
sh2_map_coded() {
  if [[ $LC_ALL == C ]]; then sh2_map_code "$@"; else sh2_on_bytes sh2_map_code "$@" 2>/dev/null; fi
}

# Spells each byte of the key $2 that is no letter or digit as _NUMBER_. Bash must be matching bytes.
sh2_map_code() {
  ((${#2} < 1000)) || { sh2_map_hash "$@"; return 0; }
  sh2_map_key=${2//_/__}
  while [[ $sh2_map_key =~ [^[:alnum:]_] ]]; do
    printf -v sh2_map_number _%u_ "'${BASH_REMATCH[0]}"
    sh2_map_key=${sh2_map_key//"${BASH_REMATCH[0]}"/$sh2_map_number}
  done
  sh2_map_slot=$1_x$sh2_map_key
}

# Like sh2_map_put, for the key that sh2_map_get has just been asked for.
sh2_map_update() {
  [[ ${!sh2_map_slot+set} ]] || sh2_map_put "$@"
  eval "$sh2_map_slot=\$3"
}
