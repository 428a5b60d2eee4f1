# shellcheck shell=sh
# Background jobs. Each has sh2_job_name_ID, which is POSITION=NAME, or "-" if it may fail. A block has sh2_job_file_ID
# for its failure. sh2_job_status_ID is empty until the job has been waited for.

# The id of the latest job.
sh2_pid=

# The ids of this process's jobs, each followed by a blank.
sh2_jobs=

# Starts a command in the background.
sh2_background() {
  sh2_guard #: if sh2_isolate
  sh2_start sh2_become "$@"
}

# Starts a command in the background through prefixes, of which the last is sh2_replace_child.
sh2_background_via() {
  sh2_guard #: if sh2_isolate
  sh2_start sh2_become_via "$@"
}

# Does as sh2_background_via does, with the text $1 as the command's input.
sh2_background_fed() {
  sh2_guard #: if sh2_isolate
  sh2_start sh2_become_fed "$@"
}

# Starts a command that has a time limit in the background.
sh2_background_timed() {
  sh2_guard #: if sh2_isolate
  sh2_start sh2_supervise "$@"
}

# Runs a command as this background process, with an empty stdin.
sh2_become() {
  sh2_ready
  #: if odd_jobs sh2_hold_fd
  exec </dev/null
  sh2_replace_child "$@"
  #: else
  exec "$@" </dev/null
  #: end
}

# Runs prefixes and their command as this background process, with an empty stdin.
sh2_become_via() {
  sh2_ready
  exec </dev/null
  "$@"
}

# Runs the prefixes $2... and their command as this background process.
sh2_become_fed() {
  sh2_ready
  shift
  "$@"
}

# Runs a command as this process, so that the job's id is the command's own.
sh2_replace_child() {
  [ -z "$sh2_minding_mocks" ] || { sh2_launch_mocked sh2_replace_child "$@"; return "$?"; } #: if sh2_mock
  eval "exec$sh2_closing" #: if sh2_hold_fd
  #: if odd_jobs
  case $(command -v -- "${1-}") in
    */*) exec "$@" ;;
    # BusyBox gives the bare name of a utility that is part of it.
    ?*) [ "$(type "$1")" != "$1 is $1" ] || exec "$@" ;;
  esac
  sh2_run "$@"
  #: else
  exec "$@"
  #: end
}

# Runs a job that is more than one process, and passes a signal on to all of them.
sh2_supervise() {
  sh2_ready
  eval "exec$sh2_closing" #: if sh2_hold_fd
  sh2_find_self
  trap 'sh2_stop_below -1 "$sh2_self"; exit 143' HUP TERM
  "$@" </dev/null &
  sh2_await "$!"
}

# Notes that $1 has just been started in the background. A block leaves its failure in the file $2.
sh2_started() {
  sh2_pid=$!
  sh2_jobs="$sh2_jobs$! " #: if sh2_wait_rest
  eval "sh2_job_name_$!=\$1 sh2_job_status_$!= sh2_job_file_$!=\${2-}"
  [ -n "${2-}" ] || eval "sh2_command_job$!=\${sh2_command_0-}" #: if sh2_trace
}

# Starts a block in the background.
sh2_spawn() {
  sh2_scratch || return
  sh2_guard
  sh2_start sh2_run_job "$sh2_result" "$@"
  sh2_started '=the block' "$sh2_result"
}

# Runs a block as a job, and leaves its failure in the file $1.
# A job may outlive the script, so it has a scratch directory of its own.
sh2_run_job() {
  sh2_ready
  exec </dev/null
  sh2_tmp=
  sh2_run_isolated sh2_without_first "$@" && exit 0
  # shellcheck disable=SC2094 # It reads back what it has written.
  { sh2_leave_report "$1" 4>>"$1.unheard" 5<"$1.unheard"; } 3>&2 2>/dev/null || sh2_report
  sh2_record_failure "$1"
}

# Leaves the report of a failure for the script to show when it ends, unless it waits for the job $1 first.
# If the script is ending just now, the job shows what it has missed: the script empties a report that it has shown.
#: needs cat sleep
sh2_leave_report() {
  sh2_report 2>&4
  [ ! -e "${1%/*}/ending" ] && [ -e "$1.unheard" ] && return 0
  while [ -e "$1.unheard" ] && kill -0 "$$"; do sleep 0.01; done
  cat <&5 >&3
}

# Shows the failures of the jobs that nobody has waited for.
#: needs cat
sh2_report_unheard() {
  true >"$sh2_tmp/ending"
  for sh2_unheard in "$sh2_tmp"/*.unheard; do
    [ ! -s "$sh2_unheard" ] || { cat "$sh2_unheard" >&2 && true >"$sh2_unheard"; }
  done
}

# Waits for the jobs with the given ids, and fails as the first of them that failed.
sh2_wait() {
  sh2_outwait_jobs "$@" #: if sh2_with_signal
  sh2_status=0
  for sh2_job; do
    sh2_job_name='' sh2_job_status=127 sh2_job_file=''
    case $sh2_job in '' | 0* | 1 | *[!0-9]* | ??????????*) ;; *) sh2_wait_one "$sh2_job" ;; esac
    [ "$sh2_status" -ne 0 ] || [ "$((sh2_status = sh2_job_status))" -eq 0 ] || sh2_job_failed
  done
  [ "$sh2_status" -eq 0 ]
}

# Waits for the job $1, unless that has been done, and sets the variables sh2_job_... to what is known of it.
sh2_wait_one() {
  eval "sh2_job_name=\${sh2_job_name_$1-} sh2_job_status=\${sh2_job_status_$1-} sh2_job_file=\${sh2_job_file_$1-}"
  [ -z "$sh2_job_status" ] || return 0
  #: if sh2_with_signal
  # A process that is no job of the script's may never end.
  if [ -z "$sh2_job_name" ]; then wait "$1" 2>/dev/null; sh2_awaited=$?; else sh2_wait_or_yield "$1" || return 1; fi
  sh2_job_status=$sh2_awaited
  #: else
  sh2_await "$1"
  sh2_job_status=$?
  #: end
  [ "$sh2_job_name" != - ] || sh2_job_status=0 #: if survives
  eval "sh2_job_status_$1=$sh2_job_status"
  [ ! -s "$sh2_job_file" ] || true >"$sh2_job_file.unheard" #: if sh2_spawn
}

# Raises the failure of that job.
sh2_job_failed() {
  [ -n "$sh2_job_name" ] || sh2_fail "$sh2_status" "'$sh2_job' is not the id of a job of this script" || return
  [ ! -s "$sh2_job_file" ] || sh2_load_failure "$sh2_status" "$sh2_job_file" || return #: if sh2_spawn
  sh2_fail "$sh2_status" "${sh2_job_name#*=} exited with status $sh2_status" || sh2_at "${sh2_job_name%%=*}"
  sh2_note_command "job$sh2_job" #: if sh2_trace
}

# Waits for every job that has not been waited for.
sh2_wait_rest() {
  set --
  while [ -n "$sh2_jobs" ]; do
    eval "sh2_status=\$sh2_job_status_${sh2_jobs%% *}"
    [ -n "$sh2_status" ] || set -- "$@" "${sh2_jobs%% *}"
    sh2_jobs=${sh2_jobs#* }
  done
  sh2_wait "$@"
}
