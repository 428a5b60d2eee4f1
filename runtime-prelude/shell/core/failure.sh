# shellcheck shell=sh
# A failure ends the script on the spot, unless something may catch it. Then it is pending: three variables and a
# non-zero status, which every caller passes up. They are sh2_code (the exit status), sh2_message, and sh2_where.

# Raises a failure with status $1 and message $2. The caller adds the position.
sh2_fail() {
  sh2_code=$1 sh2_message=$2 sh2_where=
  return 1
}

# Passes a failure on, at position $1 unless it has one.
sh2_at() {
  sh2_where=${sh2_where:-$1}
  return 1
}

# Raises the failure of the command $2, which has just ended, at position $1.
sh2_failed() {
  #: if posix
  # ksh93 and yash give 256 or 384 plus the number of a signal.
  sh2_code=$(($? > 255 ? $? % 128 + 128 : $?)) sh2_where=$1
  #: else
  sh2_code=$? sh2_where=$1
  #: end
  sh2_message="$2 exited with status $sh2_code"
  [ "$#:$sh2_code" != 3:124 ] || sh2_message="$2 timed out after $3 s" #: if $3 ~ .
  return 1
}

# Keeps the status of the command that has just ended, for status(), and returns it.
sh2_ended() {
  #: if posix
  sh2_status=$(($? > 255 ? $? % 128 + 128 : $?))
  #: else
  sh2_status=$?
  #: end
  return "$sh2_status"
}

# Passes on the failure of a pipeline that ran in another process, and keeps its status for status().
sh2_keep_failure_status() {
  sh2_status=$sh2_code
  return 1
}

# Starts to exit with status $1. It travels like a failure that nothing catches, so clean-up runs.
sh2_exit() {
  sh2_code=$1 sh2_exiting=1
  return 1
}

# Prints the line $1, for the statement at position $2.
sh2_print() {
  #: if sh2_fail
  printf '%s\n' "$1" || sh2_fail "$?" "print exited with status $?" || sh2_die "$2"
  #: else
  #: if sh2_die sh2_report undoes many_files sh2_exit sh2_task_begin
  printf '%s\n' "$1" || sh2_die "$2" print
  #: else
  printf '%s\n' "$1" && return
  sh2_code=$?
  printf '%s\n' "Error in $sh2_file:$((${2:+sh2_line_}${2%:*})):${2#*:}: print exited with status $sh2_code" >&2 #: if reports
  exit "$sh2_code"
  #: end
  #: end
}

# Prints the line $1 on stderr, for the statement at position $2.
sh2_print_err() {
  printf '%s\n' "$1" >&2 || sh2_die "$2" print_err
}

# Prints the line $1, or raises a failure at position $2.
sh2_try_print() {
  printf '%s\n' "$1" || sh2_failed "$2" print
}

# Prints the line $1 on stderr, or raises a failure at position $2.
sh2_try_print_err() {
  printf '%s\n' "$1" >&2 || sh2_failed "$2" print_err
}

# Sets sh2_result to the failure's FILE:LINE:COLUMN.
sh2_locate() {
  sh2_result=$sh2_file
  [ -n "$sh2_where" ] || return 0
  eval "sh2_result=\${sh2_file_${sh2_where%+*}-\$sh2_file}" #: if many_files
  set -- "sh2_line_${sh2_where%:*}"
  sh2_result=$sh2_result:$(($1)):${sh2_where#*:}
}

# Tells the user of the failure.
sh2_report() {
  #: if reports
  #: if hides_notes
  sh2_report_with_notes
  #: else
  #: if sh2_locate many_files
  sh2_locate
  printf '%s\n' "Error in $sh2_result: $sh2_message" >&2
  #: else
  printf '%s\n' "Error in $sh2_file${sh2_where:+:$((${sh2_where:+sh2_line_}${sh2_where%:*})):${sh2_where#*:}}: $sh2_message" >&2
  #: end
  #: end
  #: else
  :
  #: end
}

#: if $2 ~ ^$
# Ends the script for the pending failure, at position $1 unless it has one.
#: if $2 ~ .
# With $2, it is for the command of that name, which has just failed.
#: else
# shellcheck disable=SC2120 # A script may never pass one.
#: end
#: else
# Ends the script because the command $2 has just failed, at position $1.
#: end
sh2_die() {
  #: if $2 ~ ^$
  #: if $2 ~ .
  #: if posix
  # ksh93 and yash give 256 or 384 plus the number of a signal.
  sh2_died=$(($? > 255 ? $? % 128 + 128 : $?))
  #: else
  sh2_died=$?
  #: end
  [ "$#" -lt 2 ] || sh2_fail "$sh2_died" "$2 exited with status $sh2_died"
  #: end
  sh2_where=${sh2_where:-${1-}}
  #: else
  #: if posix
  # ksh93 and yash give 256 or 384 plus the number of a signal.
  sh2_code=$(($? > 255 ? $? % 128 + 128 : $?)) sh2_where=$1
  #: else
  sh2_code=$? sh2_where=$1
  #: end
  sh2_message="$2 exited with status $sh2_code"
  #: end
  [ "$#:$sh2_code" != 3:124 ] || sh2_message="$2 timed out after $3 s" #: if $3 ~ .
  #: if sh2_task_begin
  #: if sh2_note_call sh2_note_command
  # The task is named before the lines that --debug has added.
  set -- "${sh2_message%%"$sh2_nl  "*}"
  sh2_message="$1${sh2_task:+ (in task $sh2_task)}${sh2_message#"$1"}"
  #: else
  sh2_message="$sh2_message${sh2_task:+ (in task $sh2_task)}"
  #: end
  #: end
  #: if undoes
  while [ "$sh2_depth" -gt 0 ]; do sh2_abandon; done #: if sh2_on_leave
  #: end
  sh2_remove_scratch #: if sh2_then_tidy
  #: if sh2_exit
  [ -n "$sh2_exiting" ] || sh2_report
  #: else
  #: if sh2_report sh2_locate many_files hides_notes
  sh2_report
  #: else
  printf '%s\n' "Error in $sh2_file:$((${sh2_where:+sh2_line_}${sh2_where%:*})):${sh2_where#*:}: $sh2_message" >&2 #: if reports
  #: end
  #: end
  exit "$sh2_code"
}

# Ends the script with status $2 and the message $3, at position $1.
sh2_quit() {
  sh2_fail "$2" "$3" || sh2_die "$1"
}

sh2_exiting=

sh2_status=0
