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

# Takes a --yes or --no that stands before the task's name out of the list $1.
sh2_task_answers() {
  sh2_with_items "$1" sh2_drop_answers "$1"
}

# Sets the list $1 to the other words, without the answers that they start with.
sh2_drop_answers() {
  sh2_words_list=$1
  shift
  while [ "${1-}" = --yes ] || [ "${1-}" = --no ]; do
    sh2_keep_answer "$1"
    shift
  done
  sh2_list_set "$sh2_words_list" "$@"
}

# Sets sh2_option to the first of the arguments in the list $1. `--info TASK` becomes `TASK --help`.
sh2_task_wanted() {
  sh2_list_get "$1" 0
  sh2_option=$sh2_result
  [ "$sh2_option" = --info ] || return 0
  sh2_list_get "$1" 1
  sh2_option=$sh2_result
  sh2_list_set "$1" "$sh2_option" --help
}

# Reads the arguments, in the list $1, of the task $2, which has no parameters. $3 describes it.
sh2_task_takes_nothing() {
  sh2_options_begin "$1" 1 "$2"
  if sh2_option_next; then
    case $sh2_option in -h | --help) ;; *) sh2_unknown_option --help ;; esac
    printf '%s\n' "Usage: $sh2_usage_name${3:+$sh2_nl$sh2_nl$3}"
    exit
  fi
  sh2_operands_end
}

# Refuses $1 as the name of a task, and exits. $2 lists the real ones.
#: needs awk
sh2_unknown_task() {
  sh2_near_miss "$1" "$(printf '%s\n' "$2" | awk '/^  [^ ]/ { printf "%s ", $1 }')--list --info --dry-run --help"
  if [ -n "$1" ]; then sh2_result="unknown task '$1'$sh2_result"; else sh2_result='which task?'; fi
  printf '%s: %s\n\nTasks:\n%s\n' "${0##*/}" "$sh2_result" "$2" >&2
  exit 2
}
