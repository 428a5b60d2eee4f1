# shellcheck shell=bash
# Bash's printf can fill a variable, which joins any number of parts in one step.

# Packs arguments that hold marks.
# shellcheck disable=SC2086 # Each is split at the byte to escape. The dot keeps an empty last part.
sh2_pack_nested() {
  local IFS sh2_slot sh2_slots=()
  set -f
  for sh2_slot; do
    IFS=$sh2_escape
    printf -v sh2_slot '%s\036b' $sh2_slot.
    IFS=$sh2_mark
    printf -v sh2_slot '%s\036a' ${sh2_slot%??}
    sh2_slots+=("${sh2_slot%.??}")
  done
  set +f
  sh2_result="${sh2_slots[*]}$sh2_mark"
}
