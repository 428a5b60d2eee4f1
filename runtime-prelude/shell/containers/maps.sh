# shellcheck shell=sh
# A map NAME is the list NAME of its keys, and a variable for each value: NAME_kKEY if the key
# can stand in a name, else NAME_x and a code, or NAME_h and a hash.

# What may stand in a variable's name. A range would take in other letters in some locales.
sh2_name_chars=_abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ

# Sets sh2_map_slot to the name of the variable for the key $2 of the map $1.
sh2_map_find() {
  #: if $2 ~ \W|.{1000}
  case $2:${#2} in *[!$sh2_name_chars]*:* | *:????*) sh2_bytewise sh2_map_code "$@" && return 0 ;; esac
  #: end
  sh2_map_slot=$1_k$2
}

# Every byte that has needed a code, each followed by its number and an x.
sh2_map_codes='' sh2_map_codes_used=0

# Spells each byte of the key $2 that is no letter or digit as _NUMBER_. The shell must be matching bytes.
sh2_map_code() {
  case ${#2} in ????*) sh2_map_hash "$@" && return 0 ;; esac
  sh2_map_slot=$1_x sh2_map_rest=$2
  while :; do
    set -- "${sh2_map_rest%%[!"${sh2_name_chars#_}"]*}"
    sh2_map_slot=$sh2_map_slot$1 sh2_map_rest=${sh2_map_rest#"$1"}
    case $sh2_map_rest in '') return 0 ;; esac
    set -- "${sh2_map_rest%"${sh2_map_rest#?}"}"
    case $sh2_map_codes in *"$1"*) ;; *) sh2_map_codes=$sh2_map_codes$1$((sh2_map_codes_used += 1))x ;; esac
    set -- "${sh2_map_codes#*"$1"}"
    sh2_map_slot=${sh2_map_slot}_${1%%x*}_ sh2_map_rest=${sh2_map_rest#?}
  done
}

# Names the long key $2 by a checksum, as ksh93 crashes on long names. The key is kept, to tell it from others.
#: needs cksum
sh2_map_hash() {
  sh2_map_slot=$(printf %s "$2" | cksum) || exit "$?"
  sh2_map_slot=${sh2_map_slot%%[!0123456789]*}
  while eval "[ \"\${sh2_key$sh2_map_slot=\$2}\" != \"\$2\" ]"; do sh2_map_slot=${sh2_map_slot}_; done
  sh2_map_slot=$1_h$sh2_map_slot
}

# Sets sh2_result to the value of key $2 in the map $1. Returns 1 if there is none.
sh2_map_get() {
  sh2_map_find "$1" "$2"
  eval "sh2_result=\$$sh2_map_slot; [ \"\${$sh2_map_slot+set}\" ]"
}

# Sets key $2 of the map $1 to $3.
sh2_map_put() {
  sh2_map_find "$1" "$2"
  eval "[ \"\${$sh2_map_slot+set}\" ] || sh2_list_add $1 \"\$2\"; $sh2_map_slot=\$3"
}

# Empties the map $1, from its last key. Adding 0 makes the length of a map that is new.
sh2_map_clear() {
  while [ "$(($1 += 0))" -gt 0 ]; do
    eval "sh2_map_find $1 \"\$$1$(($1 -= 1))\""
    unset "$sh2_map_slot"
  done
}

# Puts every entry of the map $2 into the map $1.
sh2_map_merge() {
  sh2_merge_into=$1 sh2_merge_from=$2
  sh2_with_items "$2" sh2_map_merge_keys
}

# The same for the keys that are the arguments.
sh2_map_merge_keys() {
  for sh2_merge_key; do
    sh2_map_get "$sh2_merge_from" "$sh2_merge_key"
    sh2_map_put "$sh2_merge_into" "$sh2_merge_key" "$sh2_result"
  done
}

# Makes the map $1 a copy of the map $2.
sh2_map_copy() {
  [ "$1" != "$2" ] || return 0
  sh2_map_clear "$1"
  sh2_map_merge "$1" "$2"
}

# Makes the list sh2_pairs_ hold the keys $2... of the map $1, each followed by its value.
sh2_map_pairs() {
  sh2_pairs_map=$1
  shift
  sh2_list_set sh2_pairs_
  for sh2_pairs_key; do
    sh2_map_get "$sh2_pairs_map" "$sh2_pairs_key"
    sh2_list_push sh2_pairs_ "$sh2_pairs_key" "$sh2_result"
  done
}

# Sets sh2_result to the map $1, packed.
sh2_map_pack() {
  sh2_with_items "$1" sh2_map_pairs "$1"
  sh2_list_pack sh2_pairs_
}

# Makes the map $1 hold the entries of the packed value $2.
sh2_map_unpack() {
  sh2_map_clear "$1"
  sh2_list_unpack sh2_pairs_ "$2"
  sh2_with_items sh2_pairs_ sh2_map_put_pairs "$1"
}

# Puts the other arguments into the map $1: key, value, key, value.
sh2_map_put_pairs() {
  sh2_pairs_map=$1 sh2_pairs_key=''
  shift
  for sh2_pairs_slot; do
    case $sh2_pairs_key in
      '') sh2_pairs_key="=$sh2_pairs_slot" ;;
      *) sh2_map_put "$sh2_pairs_map" "${sh2_pairs_key#=}" "$sh2_pairs_slot" && sh2_pairs_key='' ;;
    esac
  done
}

# Makes the map $1 hold the entries of the map $2, then those of the map $3.
sh2_merge() {
  sh2_map_copy "$1" "$2"
  sh2_map_merge "$1" "$3"
}

# Like sh2_map_put, for the key that sh2_map_get has just been asked for.
sh2_map_update() {
  eval "case \${$sh2_map_slot+set} in '') sh2_list_add $1 \"\$2\" ;; esac; $sh2_map_slot=\$3"
}
