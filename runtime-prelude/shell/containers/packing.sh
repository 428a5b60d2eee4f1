# shellcheck shell=sh
# Packing turns several slots into one word: each is escaped and followed by a mark.

# For awk: pack() gives a slot as it stands in a packed value, and unpack() gives it back.
sh2_awk_packing='
  function pack(slot) { gsub(/\036/, "\036b", slot); gsub(/\037/, "\036a", slot); return slot "\037" }
  function unpack(slot) { gsub(/\036a/, "\037", slot); gsub(/\036b/, "\036", slot); return slot }'

# Sets sh2_result to the arguments, packed.
sh2_pack() {
  case $* in
    *["$sh2_marks"]*) sh2_pack_nested "$@" ;;
    *)
      set -- "$@" ''
      sh2_ifs=$IFS IFS=$sh2_mark
      sh2_result="$*" IFS=$sh2_ifs
      ;;
  esac
}

# Packs arguments that hold marks.
sh2_pack_nested() {
  sh2_pack_text="$*"
  case ${#sh2_pack_text} in
    ????*)
      sh2_awk "$sh2_awk_packing"'
        END { for (i = 1; i <= args; i++) printf "%s", pack(arg[i]) }' "$@"
      return
      ;;
  esac
  sh2_pack_text=''
  for sh2_pack_slot; do
    sh2_replace "$sh2_pack_slot" "$sh2_escape" "${sh2_escape}b"
    sh2_replace "$sh2_result" "$sh2_mark" "${sh2_escape}a"
    sh2_pack_text=$sh2_pack_text$sh2_result$sh2_mark
  done
  sh2_result=$sh2_pack_text
}

# Sets sh2_result to the slot that is written as $1 in a packed value.
sh2_unescape() {
  sh2_replace "$1" "${sh2_escape}a" "$sh2_mark"
  sh2_replace "$sh2_result" "${sh2_escape}b" "$sh2_escape"
}

# Sets the variables named by $2, $3, ... to the first slots of the packed value $1.
sh2_unpack() {
  sh2_ifs=$IFS IFS=$sh2_mark
  set -f
  for sh2_unpack_slot in $1; do
    case $# in 1) break ;; esac
    shift
    case $sh2_unpack_slot in
      *"$sh2_escape"*) sh2_unescape_into "$1" "$sh2_unpack_slot" ;;
      *) eval "$1=\$sh2_unpack_slot" ;;
    esac
  done
  set +f
  IFS=$sh2_ifs
}

# Sets the variable $1 to the slot that is written as $2, and leaves sh2_result alone.
sh2_unescape_into() {
  set -- "$1" "$2" "$sh2_result"
  sh2_unescape "$2"
  set -- "$1" "$sh2_result" "$3"
  eval "sh2_result=\$3 $1=\$2"
}

# Sets sh2_result to slot $2, counted from 0, of the packed value $1.
sh2_field() {
  sh2_ifs=$IFS IFS=$sh2_mark
  set -f
  eval "set -- \$1; sh2_result=\${$(($2 + 1))}"
  set +f
  IFS=$sh2_ifs
  case $sh2_result in *"$sh2_escape"*) sh2_unescape "$sh2_result" ;; esac
}

# Fails if the optional $1 is null. $2 says what it is.
sh2_present() {
  case $1 in '') sh2_fail 1 "$2 is null" ;; esac
}
