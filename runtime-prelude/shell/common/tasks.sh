# shellcheck shell=sh
# The task runner.

sh2_task=

# Announces the task $1.
sh2_task_begin() {
  sh2_task=$1
  printf '==> %s\n' "$1" >&2 || :
}

# Adds the task that was running to the failure's message.
sh2_task_blame() {
  [ -z "$sh2_task" ] || sh2_message="$sh2_message (in task $sh2_task)"
}

# Refuses $1 as the name of a task, and exits. $2 names the real ones, and $3 describes them.
sh2_unknown_task() {
  sh2_near_miss "$1" "$2"
  if [ -n "$1" ]; then sh2_result="unknown task '$1'$sh2_result"; else sh2_result='which task?'; fi
  printf '%s: %s\n\nTasks:\n%s\n' "${0##*/}" "$sh2_result" "$3" >&2
  exit 2
}
