# shellcheck shell=sh
# POSIX sh keeps only the last status of a pipeline, so the stages send theirs over a spare descriptor.

# Runs the words as a pipeline. $1 lists the places of the bars, as in "3,6".
# Sets sh2_statuses to the status of each stage, as in " 2=0 1=141".
sh2_pipe() {
  sh2_spare_fds
  sh2_pipe_bars=,$1, sh2_pipe_at=0 sh2_pipe_stage=1 sh2_pipe_code='' sh2_pipe_words=''
  shift
  while [ "$((sh2_pipe_at += 1))" -le "$#" ]; do
    case $sh2_pipe_bars in
      *,"$sh2_pipe_at",*)
        sh2_end_stage
        sh2_pipe_code="$sh2_pipe_code { $sh2_pipe_words; } |" sh2_pipe_words=''
        ;;
      *) sh2_pipe_words="$sh2_pipe_words \"\${$sh2_pipe_at}\"" ;;
    esac
  done
  sh2_end_stage
  # ksh93 waits only for the last stage.
  eval "{ sh2_statuses=\$(sh2_fork; exec $sh2_fd1>&1 >&$sh2_fd2 $sh2_fd2>&-
    $sh2_pipe_code { $sh2_pipe_words; }; wait 2>/dev/null); } $sh2_fd2>&1"
}

# Turns the words of a stage into code that runs them and sends their status.
sh2_end_stage() {
  sh2_pipe_words="sh2_fork; (${KSH_VERSION:+sh2_fork;} exec $sh2_fd1>&-;$sh2_pipe_words); echo \" $sh2_pipe_stage=\$?\" >&$sh2_fd1"
  sh2_pipe_stage=$((sh2_pipe_stage + 1))
}

# Sets sh2_status to that of the stage $1. A stage that has sent none was killed.
sh2_stage_status() {
  sh2_status=${sh2_statuses#*" $1="}
  sh2_status=${sh2_status%%[!0-9]*}
  sh2_status=$((${sh2_status:=137} > 255 ? sh2_status % 128 + 128 : sh2_status))
}

# Checks the pipeline that has just ended. Each word is a stage's POSITION=NAME, or "-" for one that may fail.
# It fails for the rightmost stage that failed. An earlier stage that died of SIGPIPE has not.
sh2_piped() {
  sh2_pipe_stage=$(($# + 1))
  while [ "$((sh2_pipe_stage -= 1))" -gt 0 ]; do
    sh2_stage_status "$sh2_pipe_stage"
    eval "sh2_stage_tag=\${$sh2_pipe_stage}"
    [ "$sh2_stage_tag" = - ] || [ "$((sh2_status == 0 || sh2_status == 141 && sh2_pipe_stage < $#))" = 1 ] ||
      sh2_stage_failed "$sh2_pipe_stage" "${sh2_stage_tag%%=*}" "${sh2_stage_tag#*=}" || return
  done
  sh2_stage_status "$#"
}

# Runs a command with its output passed on by cat, which a time limit can end, and which notices a reader that has
# left: the status is then that of SIGPIPE.
sh2_relay() {
  sh2_pipe "$(($# + 1))" "$@" \| sh2_pass_on
  sh2_stage_status 2
  [ "$sh2_status" -eq 0 ] || return "$((sh2_status == 1 ? 141 : sh2_status))"
  sh2_stage_status 1
  return "$sh2_status"
}

# Makes ksh93 join stages with pipes. With its sockets, a closed reader is an error instead of SIGPIPE.
#: starts sh2_pipe sh2_feed sh2_tee_echo
sh2_use_real_pipes() {
  # shellcheck disable=SC3040 # Only ksh93 runs this.
  case ${KSH_VERSION-} in Version*) command set -o posix 2>/dev/null ;; esac
}
