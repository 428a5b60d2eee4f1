# shellcheck shell=bash
# A list is an array. Bash 3.2 has no name references, so the array's name goes through eval.

# Makes the list $1 hold the other arguments.
sh2_list_set() {
  eval "shift; $1=(\"\$@\")"
}

# Appends the other arguments to the list $1.
sh2_list_push() {
  eval "shift; $1+=(\"\$@\")"
}

# Sets sh2_result to the length of the list $1.
sh2_list_length() {
  eval "sh2_result=\${#$1[@]}"
}

# Sets sh2_result to item $2 of the list $1, which has it.
sh2_list_item() {
  eval "sh2_result=\${$1[$2]}"
}

# Sets sh2_result to item $2 of the list $1. Returns 1 if there is none.
sh2_list_get() {
  sh2_list_name="${1}[$2]"
  [[ $2 != -* ]] || eval "sh2_list_name=$1[\$((\${#$1[@]} + ($2 < -\${#$1[@]} ? 0 : $2)))]" #: if $2 ~ ^-
  sh2_result=${!sh2_list_name}
  [[ ${!sh2_list_name+set} ]]
}

# Sets item $2 of the list $1 to $3.
sh2_list_put() {
  eval "(($2 >= 0 && $2 < \${#$1[@]})) && $1[$2]=\$3" || sh2_list_put_back "$@"
}

# The same for an index that counts from the end, or is past it.
sh2_list_put_back() {
  sh2_list_length "$1"
  sh2_list_index "$sh2_result" "$2" || sh2_fail 1 "index $2 is outside a list of length $sh2_result" || return
  eval "$1[sh2_list_at]=\$3"
}

# Appends $2 to the list $1.
sh2_list_add() {
  eval "$1+=(\"\$2\")"
}

# Sets sh2_list_code to shell words that expand to the items of the list $1.
sh2_list_words() {
  sh2_list_code="\"\${$1[@]}\""
}

# Runs the command $2... with the items of the list $1 as further arguments.
sh2_with_items() {
  eval "shift; \"\$@\" \"\${$1[@]}\""
}

# Makes the list $1 hold the items of the list $2 from position $3 up to the optional position $4.
sh2_list_slice() {
  sh2_list_length "$2"
  sh2_slice_bounds "$sh2_result" "$3" "$4"
  # Bash 3.2 joins the items of a slice unless IFS has a space.
  local IFS=' '
  eval "$1=(\"\${$2[@]:sh2_slice_from:sh2_slice_count}\")"
}

# Makes the list $1 hold the slots of the packed value $2.
sh2_list_unpack() {
  local IFS=$sh2_mark sh2_unpack_at=0 sh2_slot
  set -f
  eval "$1=(\$2)"
  [[ $2 != *"$sh2_escape"* ]] || for sh2_slot in $2; do
    sh2_unescape
    eval "$1[$((sh2_unpack_at++))]=\$sh2_slot"
  done
  set +f
}
