# shellcheck shell=sh
# A list NAME is its length in NAME and its items in NAME0, NAME1, ...
# A new list may be unset, which yash reads as a number only beside an operator.

# Makes the list $1 hold the other arguments.
sh2_list_set() {
  eval "$1=0"
  sh2_list_push "$@"
}

# Appends the other arguments to the list $1.
sh2_list_push() {
  sh2_push_list=$1
  shift
  # shellcheck disable=SC2004,SC2034 # The variable holds the name of the length, and eval reads the item.
  for sh2_push_item; do eval "$sh2_push_list$((($sh2_push_list += 1) - 1))=\$sh2_push_item"; done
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
  eval "$1$((($1 += 1) - 1))=\$2"
}

# Sets sh2_list_code to shell words that expand to the items of the list $1.
sh2_list_words() {
  sh2_list_code='' sh2_list_run='' sh2_list_at=0
  while [ "$((sh2_list_at < $1))" = 1 ]; do
    sh2_list_run="$sh2_list_run \"\$$1$sh2_list_at\""
    # Appending copies the whole string, so the long one grows by a hundred words at a time.
    case $((sh2_list_at += 1)) in *00) sh2_list_code=$sh2_list_code$sh2_list_run sh2_list_run='' ;; esac
  done
  sh2_list_code=$sh2_list_code$sh2_list_run
}

# Makes the list $1 hold the slots of the packed value $2.
sh2_list_unpack() {
  sh2_ifs=$IFS IFS=$sh2_mark sh2_unpack_at=-1
  set -f
  # Shells disagree about an empty last field, so the dot makes one more in all of them.
  for sh2_slot in $2.; do
    case $sh2_slot in *"$sh2_escape"*) sh2_unescape ;; esac
    eval "$1$((sh2_unpack_at += 1))=\$sh2_slot"
  done
  set +f
  eval "IFS=\$sh2_ifs $1=$sh2_unpack_at"
}

# Sets the variable $3 to the item of the list $1 whose place is in the variable $2, and moves that on.
# Returns 1 after the last item.
sh2_next_item() {
  [ "$(($2 < $1))" = 1 ] && eval "$3=\$$1$(($2)) $2=$(($2 + 1))"
}
