# shellcheck shell=sh
# The task runner. The compiler writes a case for each task.

# The task that is running, which the report of a failure names.
sh2_task=

# Announces the task $1.
sh2_task_begin() {
  sh2_task=$1
  printf '%s\n' "==> $1" >&2 || :
}

sh2_dry_run=

# Makes sh2_task_plan print the tasks instead.
sh2_plan_only() {
  sh2_dry_run=true
}

# Says that the tasks $1... are about to run. The last is the one that was asked for.
sh2_task_plan() {
  if [ -n "$sh2_dry_run" ]; then
    printf '%s\n' "$@"
    exit
  fi
  shift "$(($# - 1))"
  sh2_usage_name="$sh2_usage_name $1"
}

# Reads the arguments $3... of the task $2, which has no parameters. $1 describes it.
sh2_task_takes_nothing() {
  case $#:${3-} in
    2: | 3:--) ;;
    *:-h | *:--help) sh2_help "${1:+$sh2_nl$sh2_nl$1}" ;;
    *) sh2_bad_usage "unexpected argument '$3'" ;;
  esac
}

# Takes $1 as the answer to every question, if it is --yes or --no.
sh2_task_answer() {
  case $1 in --yes | --no) sh2_keep_answer "$1" ;; *) return 1 ;; esac
}

# Deals with the first argument $1, which names no task, and exits. $2 lists the tasks, and $3 any more options.
sh2_task_menu() {
  case $1 in
    --list)
      printf '%s\n' "$2"
      exit
      ;;
    -h | --help)
      sh2_help " TASK [ARGUMENTS]

Tasks:
$2

Options:
  --list          List the tasks.
  --info TASK     Describe a task and its arguments.
  --dry-run TASK  Print the tasks that would run, in order.${3:+$sh2_nl$3}
  -h, --help      Show this help and exit."
      ;;
    '') sh2_menu_problem='which task?' ;;
    *) sh2_menu_problem="unknown task '$1'" ;;
  esac
  printf '%s\n' "$sh2_usage_name: $sh2_menu_problem" '' Tasks: "$2" >&2
  exit 2
}
