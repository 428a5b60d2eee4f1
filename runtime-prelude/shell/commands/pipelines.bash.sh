# shellcheck shell=bash
# Bash runs a pipeline as written, and keeps the statuses itself.

# Checks the pipeline that has just ended. Each word is a stage's POSITION=NAME, or "-" for one that may fail.
# It fails for the rightmost stage that failed. An earlier stage that died of SIGPIPE has not.
sh2_piped() {
  sh2_statuses=('' "${PIPESTATUS[@]}")
  ((${#sh2_statuses[@]} > $#)) || sh2_statuses=('' "${sh2_trapped_statuses[@]}") #: if sh2_catch
  local stage
  for ((stage = $#; stage > 0; stage--)); do
    sh2_status=${sh2_statuses[stage]}
    [[ ${!stage} == - ]] || ((sh2_status == 0 || sh2_status == 141 && stage < $#)) ||
      sh2_stage_failed "$stage" "${!stage%%=*}" "${!stage#*=}" || return
  done
  sh2_status=${sh2_statuses[$#]}
}

# Runs a command with its output passed on by cat, which a time limit can end, and which notices a reader that has
# left: the status is then that of SIGPIPE.
sh2_relay() {
  "$@" | sh2_pass_on || return "$(($? == 1 ? 141 : $?))"
  return "${PIPESTATUS[0]}"
}
