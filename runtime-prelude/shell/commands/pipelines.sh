# shellcheck shell=sh
# The stages of a pipeline. Each target has its own sh2_piped, which checks the pipeline that has just ended.

# Fails for the stage number $1 at position $2, called $3, which ended with sh2_status.
sh2_stage_failed() {
  #: if filters_lines
  # A line loop has reported its own failure.
  [ "$3" != '{loop}' ] || exit "$sh2_status"
  #: end
  [ "$3" != '{}' ] || sh2_load_failure "$sh2_status" "$sh2_stages.$1" || sh2_at "$2" || return #: if sh2_stage
  sh2_code=$sh2_status sh2_message="$3 exited with status $sh2_status" sh2_where=$2
  sh2_note_command "$1" #: if sh2_trace
  return 1
}

# Chooses the place where the blocks of the next pipeline leave their failures.
sh2_stages_begin() {
  set -- "${sh2_result-}"
  sh2_scratch || return
  sh2_stages=$sh2_result sh2_result=$1
}

# Runs a block as stage $1 of a pipeline.
sh2_stage() (
  sh2_record=$sh2_stages.$1
  shift
  sh2_run_recorded "$sh2_record" "$@"
)

# Finds out whether SIGPIPE is ignored, as under systemd. A shell cannot undo that.
#: starts sh2_upstream
sh2_probe_sigpipe() {
  sh2_sigpipe=$(/bin/sh -c 'kill -s PIPE "$$"; echo ignored' || :)
}

# Runs a stage whose reader may leave early. Where SIGPIPE is ignored, the stage then fails as it would for any
# other cause, and only a process in between can tell the two apart.
sh2_upstream() {
  if [ -n "$sh2_sigpipe" ]; then sh2_relay "$@"; else "$@"; fi
}

# Copies stdin to stdout, in this child process. It outlasts Ctrl-C, for the sake of what a clean-up prints.
#: needs cat
sh2_pass_on() {
  trap '' INT
  exec cat 2>/dev/null
}
