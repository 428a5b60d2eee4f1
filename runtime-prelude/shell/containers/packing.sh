# shellcheck shell=sh
# Packing turns several slots into one word: each is escaped and followed by a mark.

# For awk: pack() gives a slot as it stands in a packed value.
sh2_awk_pack='
  function pack(slot) { gsub(/\036/, "\036b", slot); gsub(/\037/, "\036a", slot); return slot "\037" }'

# For awk: pack(), and unpack(), which gives the slot back.
sh2_awk_packing=$sh2_awk_pack'
  function unpack(slot) { gsub(/\036a/, "\037", slot); gsub(/\036b/, "\036", slot); return slot }'

# Sets sh2_result to the arguments, packed.
sh2_pack() {
  case $* in
    *["$sh2_mark$sh2_escape"]*) sh2_pack_nested "$@" ;;
    *)
      set -- "$@" ''
      sh2_ifs=$IFS IFS=$sh2_mark
      sh2_result="$*" IFS=$sh2_ifs
      ;;
  esac
}

# Packs arguments that hold marks.
sh2_pack_nested() {
  sh2_pack_text='' sh2_pack_run='' sh2_pack_at=0
  for sh2_pack_slot; do
    sh2_replace_char "$sh2_pack_slot" "$sh2_escape" "${sh2_escape}b"
    sh2_replace_char "$sh2_result" "$sh2_mark" "${sh2_escape}a"
    sh2_pack_run=$sh2_pack_run$sh2_result$sh2_mark
    # Appending copies the whole string, so the long one grows by a hundred slots at a time.
    case $((sh2_pack_at += 1)) in *00) sh2_pack_text=$sh2_pack_text$sh2_pack_run sh2_pack_run='' ;; esac
  done
  sh2_result=$sh2_pack_text$sh2_pack_run
}

# Undoes the escapes in sh2_slot. The caller has turned off globbing, and puts IFS back.
sh2_unescape() {
  IFS=$sh2_escape
  # shellcheck disable=SC2086 # It is split at the escapes.
  set -- -$sh2_slot
  sh2_slot='' sh2_slot_run='' sh2_slot_at=0
  for sh2_slot_part; do
    case $sh2_slot_part in a*) sh2_slot_run=$sh2_slot_run$sh2_mark ;; b*) sh2_slot_run=$sh2_slot_run$sh2_escape ;; esac
    #: if sh2_csv_print_rows sh2_csv_print_records
    # A packed value that travels as one line has its newlines escaped too.
    case $sh2_slot_part in n*) sh2_slot_run=$sh2_slot_run$sh2_nl ;; esac
    #: end
    sh2_slot_run=$sh2_slot_run${sh2_slot_part#?}
    # Appending copies the whole string, so the long one grows by a hundred parts at a time.
    case $((sh2_slot_at += 1)) in *00) sh2_slot=$sh2_slot$sh2_slot_run sh2_slot_run='' ;; esac
  done
  sh2_slot=$sh2_slot$sh2_slot_run
}

# Sets the variables named by $2, $3, ... to the first slots of the packed value $1.
sh2_unpack() {
  sh2_ifs=$IFS IFS=$sh2_mark
  set -f
  for sh2_slot in $1; do
    case $# in 1) break ;; esac
    shift
    case $sh2_slot in *"$sh2_escape"*) sh2_unescape ;; esac
    eval "$1=\$sh2_slot"
  done
  set +f
  IFS=$sh2_ifs
}

# Sets sh2_result to slot $2, counted from 0, of the packed value $1.
sh2_field() {
  sh2_ifs=$IFS IFS=$sh2_mark
  set -f
  eval "set -- \$1; sh2_slot=\${$(($2 + 1))}"
  case $sh2_slot in *"$sh2_escape"*) sh2_unescape ;; esac
  set +f
  IFS=$sh2_ifs sh2_result=$sh2_slot
}

# Fails if the optional $1 is null. $2 says what it is.
sh2_present() {
  [ -n "$1" ] || sh2_fail 1 "$2 is null"
}
