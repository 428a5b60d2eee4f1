# shellcheck shell=sh
# POSIX sh keeps only the last status of a pipeline, so the other stages send theirs over descriptor 9.

# Runs the words as a pipeline, and sets sh2_statuses. $1 lists the places of the bars, as in "3,6".
sh2_pipe() {
  sh2_pipe_bars=,$1, sh2_pipe_code='' sh2_pipe_words='' sh2_pipe_at=0 sh2_pipe_stage=1
  shift
  while [ "$((sh2_pipe_at += 1))" -le "$#" ]; do
    case $sh2_pipe_bars in
      *,"$sh2_pipe_at",*)
        sh2_pipe_code="$sh2_pipe_code { (sh2_fork;$sh2_pipe_words) 9>&-; echo \" $sh2_pipe_stage=\$?\" >&9; } |"
        sh2_pipe_words='' sh2_pipe_stage=$((sh2_pipe_stage + 1))
        ;;
      *) sh2_pipe_words="$sh2_pipe_words \"\${$sh2_pipe_at}\"" ;;
    esac
  done
  sh2_statuses=
  { sh2_statuses=$(sh2_run_stages "$@"); } 8>&1
  sh2_statuses="$sh2_statuses $sh2_pipe_stage=$?"
}

# Runs the pipeline in this subshell. Its output goes to descriptor 8, and the statuses to stdout.
sh2_run_stages() {
  sh2_fork
  exec 9>&1 >&8 8>&-
  eval "$sh2_pipe_code ($sh2_pipe_words) 9>&-"
  set -- "$?"
  wait 2>/dev/null # ksh93 waits only for the last stage.
  exit "$(($1 > 255 ? $1 % 128 + 128 : $1))"
}

# Checks the pipeline that has just ended, at position $1. The other words name its stages.
sh2_piped() {
  sh2_judge_stages "$@"
}

# Checks the pipeline with blocks that has just ended, at position $1. The other words name its stages.
sh2_piped_blocks() {
  sh2_judge_blocks "$@"
}

# Makes ksh93 join stages with pipes. With its sockets, a closed reader is an error instead of SIGPIPE.
#: starts sh2_pipe sh2_feed
sh2_use_real_pipes() {
  # shellcheck disable=SC3040 # Only ksh93 runs this.
  case ${KSH_VERSION-} in Version*) command set -o posix 2>/dev/null ;; esac
}
