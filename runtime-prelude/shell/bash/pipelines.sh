# shellcheck shell=bash
# Bash runs a pipeline as written, and keeps the statuses itself.

# Checks the pipeline that has just ended, at position $1. The other words name its stages.
sh2_piped() {
  sh2_number_statuses "${PIPESTATUS[@]}"
  sh2_judge_stages "$@"
}

# Checks the pipeline with blocks that has just ended, at position $1. The other words name its stages.
sh2_piped_blocks() {
  sh2_number_statuses "${PIPESTATUS[@]}"
  sh2_judge_blocks "$@"
}

# Sets sh2_statuses from the status of each stage.
sh2_number_statuses() {
  local stage
  sh2_statuses=
  for ((stage = 1; stage <= $#; stage++)); do sh2_statuses+=" $stage=${!stage}"; done
}
