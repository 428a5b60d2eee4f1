# shellcheck shell=sh
# A JSON container that a loop holds open, so that a part of it costs no more than its own size.
# The map NAME has the members of an object, by their keys as JSON spells them, and the list NAME_items_ the items of an
# array. NAME_value is the value as it was, and NAME_obstacle the value, if any, that keeps it from getting members.

# Holds open, as $1, the container that the keys $3... lead to in the JSON value $2.
sh2_json_hold() {
  sh2_held_name=$1 sh2_result=$2 sh2_held_obstacle=''
  shift 2
  while :; do
    case $sh2_result in null | \{*) ;; *) sh2_held_obstacle=$sh2_result ;; esac
    [ "$#" -gt 0 ] || break
    sh2_json_field "$sh2_result" "$1"
    shift
  done
  eval "${sh2_held_name}_value=\$sh2_result ${sh2_held_name}_obstacle=\$sh2_held_obstacle"
  sh2_map_clear "$sh2_held_name"
  sh2_list_set "${sh2_held_name}_items_"
  case $sh2_result in
    \[*) sh2_json_array_items "${sh2_held_name}_items_" "$sh2_result" ;;
    \{*) sh2_json_with_parts "$sh2_result" sh2_json_hold_members ;;
  esac
}

# Puts the members $@ into the map sh2_held_name.
sh2_json_hold_members() {
  for sh2_held_member; do
    sh2_json_member "${sh2_held_member%?}"
    sh2_json_key=${sh2_json_key#?}
    sh2_map_put "$sh2_held_name" "${sh2_json_key%?}" "$sh2_json_value"
  done
}

# Sets sh2_result to the key $1 as JSON spells it, without the quotes.
sh2_json_held_key() {
  sh2_json_from_text "$1"
  sh2_result=${sh2_result#?}
  sh2_result=${sh2_result%?}
}

# Sets sh2_result to item $2 of what $1 holds, or to null.
sh2_json_held_item() {
  sh2_list_get "$1_items_" "$2" || sh2_result=null
}

# Sets sh2_result to the member $2 of what $1 holds, or to null.
sh2_json_held_field() {
  sh2_json_held_key "$2"
  sh2_map_get "$1" "$sh2_result" || sh2_result=null
}

# Tests whether what $1 holds is an array.
sh2_json_holds_array() {
  sh2_list_get "$1_items_" 0 || eval "[ \"\$$1_value\" = '[]' ]"
}

# Sets sh2_result to the part of what $1 holds that the JSON value $2 names, or to null.
sh2_json_held_part() {
  case $2 in
    [0123456789-]*) sh2_json_holds_array "$1" && sh2_json_int "$2" && sh2_json_held_item "$1" "$sh2_result" && return ;;
  esac
  sh2_json_text "$2" && sh2_json_held_field "$1" "$sh2_result"
}

# Sets sh2_result to the number of parts in what $1 holds.
sh2_json_held_length() {
  sh2_list_length "$1_items_"
  [ "$sh2_result" -gt 0 ] || sh2_list_length "$1"
  [ "$sh2_result" -gt 0 ] || eval "sh2_json_length \"\$$1_value\""
}

# Sets item $2 of what $1 holds to $3.
sh2_json_held_put_item() {
  sh2_list_put "$1_items_" "$2" "$3" && return 0
  sh2_json_holds_array "$1" || eval "sh2_json_refuse \"\$$1_value\" 'an array'" || return
  sh2_list_length "$1_items_"
  sh2_fail 1 "index $2 is outside a JSON array of length $sh2_result"
}

# Sets the member $2 of what $1 holds to $3.
sh2_json_held_put_field() {
  eval "sh2_result=\$$1_obstacle"
  [ -z "$sh2_result" ] || sh2_json_refuse "$sh2_result" 'an object' || return
  sh2_json_held_key "$2"
  sh2_map_put "$1" "$sh2_result" "$3"
}

# Sets the part of what $1 holds that the JSON value $2 names to $3.
sh2_json_held_put_part() {
  case $2 in
    [0123456789-]*)
      if sh2_json_holds_array "$1"; then
        sh2_json_int "$2" && sh2_json_held_put_item "$1" "$sh2_result" "$3"
        return
      fi
      ;;
  esac
  sh2_json_text "$2" && sh2_json_held_put_field "$1" "$sh2_result" "$3"
}

# Sets sh2_result to the JSON value $2, with what $1 holds back at the keys $3... With no parts, nothing has changed.
sh2_json_release() {
  if sh2_list_get "$1_items_" 0; then
    sh2_json_from_items "$1_items_"
  elif sh2_list_get "$1" 0; then
    sh2_with_items "$1" sh2_json_join_members "$1"
  else
    sh2_result=$2 && return 0
  fi
  sh2_held_value=$sh2_result
  shift
  sh2_json_put_below "$@"
}

# Sets sh2_result to the object of the members $2... of the map $1.
sh2_json_join_members() {
  sh2_held_name=$1
  shift
  sh2_list_set "${sh2_held_name}_items_"
  for sh2_held_member; do
    sh2_map_get "$sh2_held_name" "$sh2_held_member"
    sh2_list_add "${sh2_held_name}_items_" "\"$sh2_held_member\":$sh2_result"
  done
  sh2_json_from_members "${sh2_held_name}_items_"
}

# Sets sh2_result to the JSON value $1, with sh2_held_value at the keys $2...
sh2_json_put_below() {
  sh2_result=$sh2_held_value
  [ "$#" -gt 1 ] || return 0
  sh2_json_field "$1" "$2"
  sh2_json_put_further "$@"
  sh2_json_put_field "$1" "$2" "$sh2_result"
}

# Goes on from the member in sh2_result, with the keys $3...
sh2_json_put_further() {
  shift 2
  sh2_json_put_below "$sh2_result" "$@"
}
