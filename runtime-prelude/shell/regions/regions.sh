# shellcheck shell=sh
# Running the awk program that a loop has become. A block sends it what it reads. It answers with packed values, or
# with a failure. docs/architecture.md has the whole picture.

# Runs the awk program $1 on what the block $2... sends, and sets sh2_result to its values.
sh2_region() {
  sh2_have_stdout
  { sh2_result=$(sh2_region_fed '' "$@"); } 8>&1
  sh2_region_end "$sh2_result"
}

# Gives the script a stdout that refuses all writes, if it has none. Else no copy of it could be made.
sh2_have_stdout() {
  true 2>/dev/null 8>&1 || exec 1</dev/null
}

# Runs the program $2 on what the block $3... sends. If $1 is not empty, that may come slowly.
sh2_region_fed() {
  sh2_region_live=$1 sh2_region_code=$2
  shift 2
  "$@" 2>/dev/null | sh2_region_awk "$sh2_region_live" "$sh2_region_code" /dev/stdin
}

# Runs the program $2 with the arguments $3..., in this child process. What it prints goes to descriptor 8. This prints
# its answer, its status, and the status of the writing. If $1 is not empty, each line is dealt with as it comes.
#: needs awk cat
sh2_region_awk() {
  sh2_region_live=$1 sh2_region_code=$sh2_awk_library$2
  shift 2
  set -- -v CONVFMT=%.17g -v OFMT=%.17g "$sh2_region_code" "$@"
  #: if sh2_region_beside
  if [ -n "$sh2_region_live" ]; then
    set -- -v is_live=1 "$@"
    # mawk would wait for a whole block of input.
    ! sh2_is_mawk || set -- -W interactive "$@"
  fi
  set -- -v end_mark="<sh2:$$:end>" "$@"
  #: end
  #: if sh2_in_awk_write_err
  # shellcheck disable=SC3013 # Every supported shell has -ef.
  [ ! /dev/fd/8 -ef /dev/fd/2 ] || set -- -v is_one_file=1 "$@"
  #: end
  # With it, gawk would open /dev/stdin afresh.
  unset POSIXLY_CORRECT
  { { LC_ALL=C awk "$@"; printf ' %s' "$?" >&7; } | cat >&8; } 7>&1
  printf ' %s' "$?"
}

# Sets sh2_result to the values in $1, which sh2_region_awk has printed, or raises the failure in it.
sh2_region_end() {
  sh2_result=${1% * *}
  case $1 in
    *'! 0 0')
      set -- "${sh2_result%!}" "${sh2_result#* }"
      sh2_where=${1%% *} sh2_code=${2%% *} sh2_message=${1#* * }
      return 1
      ;;
    *' 0 0') ;;
    *' 0') sh2_result=${1% 0} && sh2_awk_failed "${sh2_result##* }" ;;
    *)
      # If the reader has left, this write meets the same signal.
      [ "$((${1##* } % 128))" -ne 13 ] || echo
      sh2_fail 1 'print exited with status 1'
      ;;
  esac
}

# Raises the failure with status $2 and message $3 at position $1, unless that is empty.
sh2_region_failure() {
  [ -z "$1" ] || sh2_fail "$2" "$3" || sh2_at "$1"
}

# Tests whether awk is mawk.
sh2_is_mawk() {
  case $(awk -W version 2>&1 </dev/null) in mawk*) ;; *) return 1 ;; esac
}

# Runs a producer, and then tells awk how it ended. That also ends its last line, which mawk would misread otherwise.
sh2_then_mark() {
  "$@"
  set -- "$?"
  case $1:${sh2_code-} in 0:* | *:0 | *:141) (echo "<sh2:$$:end>ok") ;; *) (echo "<sh2:$$:end>") ;; esac 2>/dev/null
  return "$1"
}

# Like sh2_region, but the program also reads the lines of the innermost line loop.
sh2_region_on_lines() {
  sh2_region_beside sh2_region_reading live "$@" <&"$sh2_lines_fd"
}

# The same for the lines of stdin. With no room for temporary files, a signal cannot cut it short.
sh2_region_on_stdin() {
  if ! sh2_scratch; then
    sh2_have_stdout
    { sh2_result=$(sh2_region_copying "$@"); } 8>&1
    sh2_region_end "$sh2_result"
  elif [ -f /dev/stdin ]; then
    sh2_region_beside sh2_region_reading '' "$@"
  elif sh2_is_mawk; then
    sh2_region_beside sh2_region_copying "$@"
  else
    sh2_region_beside sh2_region_reading live "$@"
  fi
}

# Runs the program $1 on what the block $2... sends, and then on a copy of stdin.
sh2_region_copying() {
  sh2_region_code=$1
  shift
  { "$@" 2>/dev/null; sh2_then_mark cat; } | sh2_region_awk live "$sh2_region_code" /dev/stdin
}

# Like sh2_region, for a block that reads the file $1 as it grows, if that is a pipe.
sh2_region_on_file() {
  if [ -f "$1" ]; then shift && sh2_region "$@"; else shift && sh2_region_beside sh2_region_fed live "$@"; fi
}

# Like sh2_region_fed, but the program keeps this stdin. What the block sends goes in a file beside the FIFO sh2_result.
sh2_region_reading() {
  sh2_region_live=$1 sh2_region_code=$2 sh2_region_values=$sh2_result.values
  shift 2
  ("$@") >"$sh2_region_values"
  sh2_region_awk "$sh2_region_live" "$sh2_region_code" "$sh2_region_values"
}

# Runs the command $@, which prints as sh2_region_awk does, in the background. So a signal need not wait for its end.
sh2_region_beside() {
  sh2_region_status=$sh2_status #: if status
  sh2_have_stdout
  sh2_stream sh2_region_announce "$@" 8>&1 || return
  # Only the empty line is read so. BusyBox drops the part of a line that it has, when any child ends.
  TMOUT=0 read -r sh2_result <&"$sh2_lines_fd"
  sh2_result=$(cat <&"$sh2_lines_fd")
  sh2_leave || return
  sh2_status=$sh2_region_status #: if status
  sh2_region_end "$sh2_result"
}

# Runs the command $@. Once that has ended, it prints an empty line, and then the command's output.
sh2_region_announce() {
  sh2_result=$("$@")
  sh2_write "$sh2_nl$sh2_result"
}
