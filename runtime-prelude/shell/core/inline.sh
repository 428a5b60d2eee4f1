# shellcheck shell=sh
# What the emitters call where a target has no syntax of its own for it.

# Tells whether $2 is a part of $1.
sh2_contains() {
  case $1 in *"$2"*) ;; *) return 1 ;; esac
}

# Tells whether the list $1 has the item $2.
sh2_list_has() {
  sh2_has_at=0
  while sh2_list_get "$1" "$sh2_has_at"; do
    [ "$sh2_result" != "$2" ] || return 0
    sh2_has_at=$((sh2_has_at + 1))
  done
  return 1
}

# Sets the variable $3 to the item of the list $1 whose place is in the variable $2, and moves that on.
# Returns 1 after the last item.
sh2_next_item() {
  [ "$(($2 < $1))" = 1 ] && eval "$3=\$$1$(($2)) $2=$(($2 + 1))"
}

# Sets sh2_result to $1 without its final line end. Returns 1 if $1 has no lines.
sh2_has_lines() {
  case $1 in
    '') return 1 ;;
    *"$sh2_nl") sh2_result=${1%?} ;;
    *) sh2_result=$1 ;;
  esac
}

# Sets sh2_result to what stands in $1 after the first $2, up to the next $3.
sh2_between() {
  case ${#1} in
    ????*) sh2_after_long "$1" "$2" && sh2_before_long "$sh2_result" "$3" ;;
    *)
      case $1 in *"$2"*) sh2_result=${1#*"$2"} ;; *) sh2_result='' ;; esac
      sh2_result=${sh2_result%%"$3"*}
      ;;
  esac
}

# Splits $1 at each $2. The other arguments are pairs of a field's place and the variable for it.
sh2_pick_fields() {
  #: if $2 ~ ^(?![!-~]$)
  sh2_split sh2_parts_ "$1" "$2"
  #: else
  sh2_split_char sh2_parts_ "$1" "$2"
  #: end
  sh2_assign_parts "$@"
}

# Sets the variables of the pairs from $3 on.
sh2_assign_parts() {
  while shift 2 && [ "$#" -gt 0 ]; do
    sh2_list_get sh2_parts_ "$1"
    eval "$2=\$sh2_result"
  done
}

# Like sh2_map_put, for the key that sh2_map_get has just been asked for.
sh2_map_update() {
  eval "case \${$sh2_map_slot+set} in '') sh2_list_add $1 \"\$2\" ;; esac; $sh2_map_slot=\$3"
}

# Sets sh2_result to $1 as the status of a failure: within 255, and never 0.
sh2_failure_status() {
  sh2_result=$(($1 & 255 ? $1 & 255 : 1))
}

# Sets sh2_result to $1 with one byte for each character that is not ASCII, so that a ? in a pattern matches it.
sh2_one_byte_each() {
  case $1 in
    *[!\ -~]*) sh2_awk 'END { gsub(/[\300-\377][\200-\277]*|[\200-\277]/, "\032", arg[1]); printf "%s", arg[1] }' "$1" ;;
    *) sh2_result=$1 ;;
  esac
}
