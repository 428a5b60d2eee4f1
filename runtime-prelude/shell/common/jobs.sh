# shellcheck shell=sh
# Background jobs. Each has sh2_job_name_ID, and a block has sh2_job_file_ID for its failure.
# sh2_job_status_ID is empty until the job has been waited for.

# The id of the latest job.
sh2_pid=

# The ids of this process's jobs, each followed by a blank.
sh2_jobs=

# Notes that $1 has just been started in the background. A block leaves its failure in the file $2.
sh2_started() {
  sh2_pid=$! sh2_jobs="$sh2_jobs$! "
  eval "sh2_job_name_$!=\$1 sh2_job_status_$!= sh2_job_file_$!=\${2-}"
  sh2_guard
}

# Makes a signal end this script's jobs.
#: starts sh2_started
sh2_guard_jobs() {
  sh2_on_signal=sh2_end_jobs
  sh2_guard
}

# Ends the jobs that still run. The id of one that has ended may by now belong to a stranger.
# $! covers a job that has not been noted yet.
sh2_end_jobs() {
  [ "$!" = "${sh2_tee_id-}" ] || sh2_jobs="$sh2_jobs$! "
  sh2_list_family "$$" 2>/dev/null
  while [ -n "$sh2_jobs" ]; do
    case "$sh2_family " in *" ${sh2_jobs%% *} "*) set -- "$@" "${sh2_jobs%% *}" ;; esac
    sh2_jobs=${sh2_jobs#* }
  done
  [ "$#" -eq 0 ] || sh2_stop 100 "$@"
}

# Runs a command as this background process, so that a signal to the job's id reaches it.
sh2_become() {
  [ -z "$sh2_minding_mocks" ] || { sh2_launch_mocked sh2_become "$@"; return "$?"; } #: if sh2_mock
  exec </dev/null 7<&-
  case $(command -v -- "${1-}") in */*) exec "$@" ;; esac
  sh2_run "$@"
}

# Starts a block in the background.
sh2_spawn() {
  sh2_scratch || return
  sh2_run_job "$sh2_result" "$@" &
  sh2_started 'the block' "$sh2_result"
}

# A block in the background would hold a subshell's pipe open, so a script that has one uses files.
#: starts sh2_spawn
sh2_allow_block_jobs() {
  sh2_other_subshell=sh2_subshell_with_file
}

# Runs a block in a child process, which leaves its failure in a file.
sh2_subshell_with_file() {
  sh2_scratch || return
  (sh2_run_recorded "$sh2_result" "$@") || sh2_load_failure "$?" "$sh2_result"
}

# Runs a block as a job, and leaves its failure in the file $1 and the report of it in $1.unheard.
# A job may outlive the script, so it has its own scratch directory, and then reports for itself.
sh2_run_job() {
  exec </dev/null 7<&-
  sh2_tmp=
  sh2_run_isolated sh2_without_first "$@" && exit 0
  { [ -s "${1%/*}/count" ] && sh2_report 2>"$1.unheard" && [ -s "${1%/*}/count" ]; } 2>/dev/null || {
    sh2_report
    sh2_send >/dev/null
  }
  { sh2_send >"$1"; } 2>/dev/null
}

# Waits for the jobs with the given ids, and fails as the first of them that failed.
sh2_wait() {
  sh2_wait_failed=
  for sh2_wait_id; do
    sh2_wait_one "$sh2_wait_id" || [ -n "$sh2_wait_failed" ] || sh2_wait_failed=$sh2_status:$sh2_wait_id
  done
  sh2_status=0
  [ -n "$sh2_wait_failed" ] || return 0
  sh2_status=${sh2_wait_failed%%:*}
  sh2_job_failed "${sh2_wait_failed#*:}"
}

# Waits for the job $1, unless that has been done, and sets sh2_status.
sh2_wait_one() {
  case $1 in '' | 0* | 1 | *[!0-9]* | ??????????*) sh2_status=127 && return 1 ;; esac
  eval "sh2_status=\${sh2_job_status_$1-}"
  if [ -z "$sh2_status" ]; then
    wait "$1" 2>/dev/null
    sh2_ended
    eval "sh2_job_status_$1=\$sh2_status; set -- \"\${sh2_job_file_$1-}\""
    [ ! -s "$1" ] || true >"$1.unheard"
  fi
  [ "$sh2_status" -eq 0 ]
}

# Raises the failure of the job $1, which ended with sh2_status.
sh2_job_failed() {
  case $1 in
    '' | *[!0-9]*) set -- "$1" '' ;;
    *) eval "set -- \"\$1\" \"\${sh2_job_name_$1-}\" \"\${sh2_job_file_$1-}\"" ;;
  esac
  [ -n "$2" ] || sh2_fail "$sh2_status" "'$1' is not the id of a job of this script" || return
  [ -s "$3" ] || sh2_fail "$sh2_status" "$2 exited with status $sh2_status" || return
  sh2_load_failure "$sh2_status" "$3"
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
