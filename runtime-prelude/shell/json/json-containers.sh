# shellcheck shell=sh
# Reading and changing JSON arrays and objects.

# Sets sh2_result to the member $2 of the JSON value $1, or to null.
sh2_json_field() {
  sh2_json_key=\"$2\":
  case $2 in *[\"\\[:cntrl:]]*) sh2_json_from_text "$2" && sh2_json_key=$sh2_result: ;; esac #: if $2 ~ ["\\\x00-\x1f]
  case $1 in
    # In a loop, each object has the mark of the one before.
    \{"${sh2_json_mark:-none}"*) ;;
    \{??*) sh2_json_open "$1" && set -- "$sh2_json_opened" ;;
    *) set -- '' ;;
  esac
  sh2_ifs=$IFS IFS=$sh2_json_mark sh2_result=null,
  set -f
  for sh2_json_value in $1; do
    case $sh2_json_value in "$sh2_json_key"*) sh2_result=${sh2_json_value#"$sh2_json_key"} && break ;; esac
  done
  set +f
  IFS=$sh2_ifs sh2_result=${sh2_result%?}
}

# Sets sh2_result to item $2 of the JSON value $1, or to null.
sh2_json_item() {
  case $1 in
    \[*) sh2_json_with_parts "$1" sh2_json_nth "$2" ;;
    *) sh2_result=null ;;
  esac
}

# Sets sh2_result to the part of the JSON value $1 that the JSON value $2 names, or to null.
sh2_json_part() {
  case $1 in
    \[*)
      case $2 in [0123456789-]*) sh2_json_int "$2" && sh2_json_item "$1" "$sh2_result" && return ;; esac
      sh2_json_text "$2" && sh2_result=null
      ;;
    *) sh2_json_text "$2" && sh2_json_field "$1" "$sh2_result" ;;
  esac
}

# Sets sh2_result to the one of the parts $2... that has the index $1, or to null.
sh2_json_nth() {
  sh2_result=null
  sh2_list_index "$(($# - 1))" "$1" || return 0
  shift "$((sh2_list_at + 1))"
  sh2_result=${1%?}
}

# Makes the list $1 hold the items of the JSON array $2, or the values of the object.
sh2_json_items() {
  case $2 in
    \[*) sh2_json_with_parts "$2" sh2_json_list_parts "$1" ;;
    \{*) sh2_json_with_parts "$2" sh2_json_list_values "$1" ;;
    *) sh2_json_refuse "$2" 'an array' "${3-}" ;;
  esac
}

# Makes the list $1 hold the items of the JSON array $2.
sh2_json_array_items() {
  sh2_json_with_parts "$2" sh2_json_list_parts "$1"
}

# Makes the list $1 hold the parts $2..., each without its last character.
sh2_json_list_parts() {
  sh2_parts_list=$1
  shift
  sh2_list_set "$sh2_parts_list"
  for sh2_parts_part; do sh2_list_push "$sh2_parts_list" "${sh2_parts_part%?}"; done
}

# Makes the list $1 hold the values of the members $2...
sh2_json_list_values() {
  sh2_values_list=$1
  shift
  sh2_list_set "$sh2_values_list"
  for sh2_values_part; do
    sh2_json_member "${sh2_values_part%?}"
    sh2_list_push "$sh2_values_list" "$sh2_json_value"
  done
}

# Makes the map $1 hold the members of the JSON object $2.
sh2_json_members() {
  sh2_json_expect_object "$2" && sh2_json_entries "$@"
}

# Makes the map $1 hold the members of the JSON object $2, or the items of the array under their indexes.
sh2_json_entries() {
  sh2_map_clear "$1"
  sh2_json_each_entry "$2" sh2_map_put "$1"
}

# Makes the list $1 hold the keys of the JSON object $2, or the indexes of the array.
sh2_json_keys() {
  sh2_list_set "$1"
  sh2_json_each_entry "$2" sh2_json_push_key "$1"
}

# Appends the key $2 to the list $1.
sh2_json_push_key() {
  sh2_list_push "$1" "$2"
}

# Runs the command $2 $3 with each key or index of the JSON value $1 and its value.
sh2_json_each_entry() {
  case $1 in
    \{*) sh2_entry_at='' ;;
    \[*) sh2_entry_at=0 ;;
    *) sh2_json_refuse "$1" 'an object or an array' || return ;;
  esac
  sh2_entry_command=$2 sh2_entry_into=$3
  sh2_json_with_parts "$1" sh2_json_visit_entries
}

# Does so for the parts $@.
sh2_json_visit_entries() {
  for sh2_entry_part; do
    if [ -n "$sh2_entry_at" ]; then
      sh2_result=$sh2_entry_at sh2_json_value=${sh2_entry_part%?} sh2_entry_at=$((sh2_entry_at + 1))
    else
      sh2_json_member "${sh2_entry_part%?}"
      sh2_json_text "$sh2_json_key" || return
    fi
    "$sh2_entry_command" "$sh2_entry_into" "$sh2_result" "$sh2_json_value"
  done
}

# Sets sh2_result to the number of parts in the JSON value $1, or of characters in its text.
sh2_json_length() {
  case $1 in
    \[* | \{*) sh2_json_with_parts "$1" sh2_json_count ;;
    null) sh2_json_refuse null 'an array, an object or a string' ;;
    *) sh2_json_text "$1" && sh2_text_length "$sh2_result" ;;
  esac
}

# Sets sh2_result to the number of arguments.
sh2_json_count() {
  sh2_result=$#
}

# Sets sh2_result to the JSON object $1 with the member $2 set to $3. Null counts as an empty object.
sh2_json_put_field() {
  sh2_json_key=\"$2\":
  case $2 in *[\"\\[:cntrl:]]*) sh2_json_from_text "$2" && sh2_json_key=$sh2_result: ;; esac #: if $2 ~ ["\\\x00-\x1f]
  set -- "$1" "$sh2_json_key" "$3"
  case $1 in
    null | '{}') sh2_result="{$2$3}" && return ;;
    \{*) sh2_json_open "$1" ;;
    *) sh2_json_refuse "$1" 'an object' || return ;;
  esac
  set -- "$sh2_json_opened" "$sh2_json_mark$2" "$3"
  case $3 in *"$sh2_json_mark"*) sh2_json_plain "$3" && set -- "$1" "$2" "$sh2_result" ;; esac
  case $1 in
    *"$2"*) sh2_json_with_parts "$1" sh2_json_replace_member "${2#?}" "$3" ;;
    *) sh2_result="${1%?},$2$3}" ;;
  esac
}

# Sets sh2_result to the object of the parts $3..., in which the member that starts with $1 has the value $2.
sh2_json_replace_member() {
  sh2_member_start=$1 sh2_member_value=$2 sh2_member_at=0
  shift 2
  for sh2_member_part; do
    case $sh2_member_part in "$sh2_member_start"*) break ;; esac
    sh2_member_at=$((sh2_member_at + 1))
  done
  sh2_json_replace_part '{}' "$sh2_member_at" "$sh2_member_start$sh2_member_value" "$@"
}

# Sets sh2_result to the JSON array $1 with item $2 set to $3.
sh2_json_put_item() {
  case $1 in \[*) sh2_json_open "$1" ;; *) sh2_json_refuse "$1" 'an array' || return ;; esac
  case $3 in *"$sh2_json_mark"*) sh2_json_plain "$3" && set -- "$1" "$2" "$sh2_result" ;; esac
  sh2_json_with_parts "$1" sh2_json_replace_part '[]' "$2" "$3"
}

# Sets sh2_result to the JSON value $1 with the part that the JSON value $2 names set to $3.
sh2_json_put_part() {
  case $2 in
    [0123456789-]*) case $1 in \[*) sh2_json_int "$2" && sh2_json_put_item "$1" "$sh2_result" "$3"; return ;; esac ;;
  esac
  sh2_json_text "$2" && sh2_json_put_field "$1" "$sh2_result" "$3"
}

# Sets sh2_result to the container with the brackets $1 and the parts $4..., in which part $2 is $3.
sh2_json_replace_part() {
  sh2_list_index "$(($# - 3))" "$2" || sh2_fail 1 "index $2 is outside a JSON array of length $(($# - 3))" || return
  sh2_part_open=${1%?} sh2_part_at=$sh2_list_at sh2_part_new=$3,
  [ "$sh2_part_at" -lt "$(($# - 4))" ] || sh2_part_new=$3${1#?}
  shift 3
  sh2_list_set sh2_json_parts_ "$sh2_part_open" "$@"
  sh2_list_put sh2_json_parts_ "$((sh2_part_at + 1))" "$sh2_part_new"
  sh2_join sh2_json_parts_ "$sh2_json_mark"
}
