# shellcheck shell=bash
# Where Bash has a faster way with JSON values.

# The bytes that index JSON, one for each depth. JSON text never holds them.
sh2_json_marks=$'\2\3\4\5\6\7\10\16\17\20\21\22\23\24\25\26\27\30\31\32\34\35'

# Makes the list $1 hold the parts $2..., each without its last character.
sh2_json_list_parts() {
  # Unless IFS has a space, Bash 3.2 joins the trimmed parts into one.
  local IFS=' ' sh2_parts_list=$1
  shift
  sh2_list_set "$sh2_parts_list" "${@%?}"
}

# Sets sh2_result to the member $2 of the JSON value $1, or to null. Loops call it most, so it has few commands.
sh2_json_field() {
  if [[ $1 == \{[[:cntrl:]]* && ${#1} -lt 1000 && $2 != *[\"\\[:cntrl:]]* ]]; then
    sh2_json_mark=${1:1:1} sh2_result=${1%%"$sh2_json_mark\"$2\":"*} sh2_result=${1:${#sh2_result}+${#2}+4}
    sh2_result=${sh2_result%%"$sh2_json_mark"*} sh2_result=${sh2_result%?} sh2_result=${sh2_result:-null}
  else
    sh2_json_any_field "$@"
  fi
}

# The same for any value and key.
sh2_json_any_field() {
  case $1 in \{\} | [!\{]*) sh2_result=null && return ;; esac
  sh2_json_open "$1"
  sh2_result=\"$2\"
  sh2_json_from_text "$2" #: if $2 ~ ["\\\x00-\x1f]
  local IFS=$sh2_json_mark sh2_field_key=$sh2_result:
  set -f
  for sh2_result in $sh2_json_opened "${sh2_field_key}null,"; do [[ $sh2_result == "$sh2_field_key"* ]] && break; done
  set +f
  sh2_result=${sh2_result:${#sh2_field_key}} sh2_result=${sh2_result%?}
}

# Sets sh2_json_opened to the container $1, indexed, and sh2_json_mark to its mark.
sh2_json_open() {
  sh2_json_opened=$1 sh2_json_mark=${1:1:1}
  case $sh2_json_mark in
    \] | \}) sh2_json_mark='' ;;
    [!"$sh2_json_marks"]) sh2_json_index "$1" && sh2_json_mark=${sh2_json_opened:1:1} ;;
  esac
}
