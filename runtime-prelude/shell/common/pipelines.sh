# shellcheck shell=sh
# The outcome of a pipeline. Each target puts its stages' statuses in sh2_statuses, as " 1=0 2=141".

# Sets sh2_status, and fails at position $1, for the rightmost stage that failed.
# The other words name the stages; "-" is one that may fail.
sh2_judge_stages() {
  sh2_status=0 sh2_stage_number=0 sh2_judged_at=$1
  shift
  for sh2_stage_name; do
    sh2_stage_number=$((sh2_stage_number + 1))
    case $sh2_statuses in
      *" $sh2_stage_number="*) sh2_stage_status=${sh2_statuses#*" $sh2_stage_number="} ;;
      *) sh2_stage_status=137 ;; # It was killed before it could tell.
    esac
    sh2_stage_status=${sh2_stage_status%%[!0-9]*}
    [ "$sh2_stage_status" -lt 256 ] || sh2_stage_status=$((sh2_stage_status % 128 + 128))
    case $sh2_stage_status:$(($# - sh2_stage_number)):$sh2_stage_name in
      0:* | 141:[1-9]*) continue ;;
      *:-) [ "$sh2_stage_number" -eq "$#" ] || continue ;;
    esac
    sh2_status=$sh2_stage_status sh2_culprit=$sh2_stage_number sh2_culprit_name=$sh2_stage_name
  done
  [ "$sh2_status" -eq 0 ] || [ "$sh2_stage_name" = - ] ||
    sh2_fail "$sh2_status" "$sh2_culprit_name exited with status $sh2_status" || sh2_at "$sh2_judged_at"
}

# The same for a pipeline with blocks, whose failures keep their own message and position.
sh2_judge_blocks() {
  # Here a last stage that may fail hides only its own failure.
  eval "sh2_stage_name=\${$#}"
  if [ "$sh2_stage_name" = - ]; then sh2_statuses=" $(($# - 1))=0$sh2_statuses $#=0" && set -- "$@" '{}'; fi
  sh2_judge_stages "$@" && return
  [ "$sh2_culprit_name" = '{}' ] || return 1
  sh2_load_failure "$sh2_status" "$sh2_stages.$sh2_culprit" || sh2_at "$1"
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
