# shellcheck shell=sh
# A list NAME is its length in NAME and its items in NAME0, NAME1, ...
# A new list may be unset, which yash reads as a number only beside an operator.

# Makes the list $1 hold the other arguments.
sh2_list_set() {
  case $# in
    1) eval "$1=0" ;;
    # Items past the length are never read, so one eval serves any short list.
    [2-5]) eval "$1=$(($# - 1)) ${1}0=\$2 ${1}1=\$3 ${1}2=\$4 ${1}3=\$5" ;;
    *) eval "$1=0" && sh2_list_push "$@" ;;
  esac
}

# Appends the other arguments to the list $1.
sh2_list_push() {
  case $# in 2) eval "$1$(($1 + 0))=\$2 $1=$(($1 + 1))" && return ;; esac
  sh2_push_list=$1 sh2_push_at=$(($1 + 0))
  shift
  # shellcheck disable=SC2034 # eval reads it.
  for sh2_push_item; do
    eval "$sh2_push_list$sh2_push_at=\$sh2_push_item $sh2_push_list=$((sh2_push_at += 1))"
  done
}

# Sets sh2_result to the length of the list $1.
sh2_list_length() {
  sh2_result=$(($1 + 0))
}

# Sets sh2_result to item $2 of the list $1, which has it.
sh2_list_item() {
  eval "sh2_result=\$$1$2"
}

# Sets sh2_result to item $2 of the list $1. Returns 1 if there is none.
sh2_list_get() {
  case $((sh2_list_at = $2 < 0 ? $1 + $2 : $2)):$((sh2_list_at < $1)) in
    [0-9]*:1) eval "sh2_result=\$$1$sh2_list_at" ;;
    *) sh2_result='' && return 1 ;;
  esac
}

# Sets item $2 of the list $1 to $3.
sh2_list_put() {
  case $((sh2_list_at = $2 < 0 ? $1 + $2 : $2)):$((sh2_list_at < $1)) in
    [0-9]*:1) eval "$1$sh2_list_at=\$3" ;;
    *) sh2_fail 1 "index $2 is outside a list of length $(($1))" ;;
  esac
}

# Appends $2 to the list $1.
sh2_list_add() {
  eval "$1$(($1))=\$2 $1=$(($1 + 1))"
}

# Sets sh2_list_code to shell words that expand to the items of the list $1.
sh2_list_words() {
  set -- "$1" "$(($1 + 0))"
  sh2_list_code='' sh2_list_run='' sh2_list_at=0
  while [ "$sh2_list_at" -lt "$2" ]; do
    sh2_list_run="$sh2_list_run \"\$$1$sh2_list_at\"" sh2_list_at=$((sh2_list_at + 1))
    # Appending copies the whole string, so the long one grows by a hundred words at a time.
    case $sh2_list_at in *00) sh2_list_code=$sh2_list_code$sh2_list_run sh2_list_run='' ;; esac
  done
  sh2_list_code=$sh2_list_code$sh2_list_run
}

# Makes the list $1 hold the slots of the packed value $2.
sh2_list_unpack() {
  # sh2_result is often the whole packed text, which must not be copied for each slot.
  set -- "$1" "$2" "$sh2_result"
  sh2_ifs=$IFS IFS=$sh2_mark sh2_unpack_at=0 sh2_result=''
  set -f
  # Shells disagree about an empty last field, so the dot makes one more in all of them.
  for sh2_unpack_slot in $2.; do
    case $sh2_unpack_slot in
      *"$sh2_escape"*) sh2_unescape_into "$1$sh2_unpack_at" "$sh2_unpack_slot" ;;
      *) eval "$1$sh2_unpack_at=\$sh2_unpack_slot" ;;
    esac
    sh2_unpack_at=$((sh2_unpack_at + 1))
  done
  set +f
  IFS=$sh2_ifs sh2_result=$3
  eval "$1=$((sh2_unpack_at - 1))"
}
