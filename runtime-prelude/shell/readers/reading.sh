# shellcheck shell=sh
# Running a reader: an awk program that takes lines from next_line(), and gives items to emit() or a cause to fail().
# The same program can read a file or a text, and can fill a list or feed a loop.

# Runs the reader $3 on the file $1, whose encoding is $2, and sets sh2_result to what it prints. $4 to $6 are its ARGV.
#: needs awk
sh2_read_with() {
  sh2_prepare_reading "$1" "$2" || return
  sh2_result=$(
    sh2_decode_file "$1" 2>/dev/null |
      LC_ALL=C awk -- "$sh2_awk_utf8$sh2_awk_lines$sh2_awk_from_file$sh2_awk_pack$sh2_awk_collect$3" "$4" "$5" "$6" && echo .
  ) || sh2_reading_failed "$1" "$?" || return
  sh2_result=${sh2_result%.}
}

# The same, but it prints each item on a line as soon as it has it. It runs in a child process.
#: needs awk
sh2_stream_with() {
  sh2_prepare_reading "$1" "$2" || return
  sh2_is_live=0 sh2_awk_mode=''
  if [ ! -f "$1" ]; then
    sh2_is_live=1
    # mawk would wait for a whole block of input.
    case $(awk -W version 2>&1 </dev/null) in mawk*) sh2_awk_mode=interactive ;; esac
  fi
  # The two outputs of awk change places, so that its complaint is captured while its items pass.
  {
    sh2_result=$(
      sh2_decode_file "$1" 2>/dev/null |
        LC_ALL=C awk ${sh2_awk_mode:+"-W$sh2_awk_mode"} -v is_live="$sh2_is_live" -- \
          "$sh2_awk_utf8$sh2_awk_lines$sh2_awk_from_file$sh2_awk_pack$sh2_awk_stream$3" "$4" "$5" "$6" 3>&1 >&2 2>&3
    )
  } 2>&1 || sh2_reading_failed "$1" "$?"
}

# Runs the reader $2 on the text $1, and sets sh2_result to what it prints. $3 to $5 are its ARGV.
#: needs awk
sh2_parse_with() {
  sh2_result=$(
    { sh2_write "$1" && printf '\377'; } 2>/dev/null |
      LC_ALL=C awk -- "$sh2_awk_utf8$sh2_awk_lines$sh2_awk_from_text$sh2_awk_pack$sh2_awk_collect$2" "$3" "$4" "$5"
  ) || sh2_parsing_failed "$?"
}

# The same, but it prints each item on a line. It runs in a child process.
#: needs awk
sh2_stream_text_with() {
  {
    sh2_result=$(
      { sh2_write "$1" && printf '\377'; } 2>/dev/null |
        LC_ALL=C awk -- "$sh2_awk_utf8$sh2_awk_lines$sh2_awk_from_text$sh2_awk_pack$sh2_awk_stream$2" "$3" "$4" "$5" 3>&1 >&2 2>&3
    )
  } 2>&1 || sh2_parsing_failed "$?"
}

# Fails because the reader of a text has ended with status $1. The last line of sh2_result may have the cause.
sh2_parsing_failed() {
  [ "$1" -eq 3 ] || sh2_awk_failed "$1"
  sh2_fail 1 "${sh2_result##*"$sh2_nl"}"
}

# Fails unless the file $1 can be decoded from the encoding $2 on this machine. Sets sh2_encoding.
sh2_prepare_reading() {
  sh2_encoding=$2
  sh2_find_encoding "$2" || return #: if $2 ~ ^(?!utf-8$)
  for sh2_reading_utility in awk dd od tr; do
    command -v "$sh2_reading_utility" >/dev/null ||
      sh2_fail 127 "cannot read \"$1\": missing required command: $sh2_reading_utility" || return
  done
}

# Fails because the reader of the file $1 has ended with status $2. The last line of sh2_result may have the cause.
sh2_reading_failed() {
  case $2 in
    3) sh2_fail 1 "cannot read \"$1\": ${sh2_result##*"$sh2_nl"}" ;;
    4) sh2_read_failed "$1" ;;
    # A loop that has left early expects 141, which ksh93 and yash give as 269 and 397.
    *) sh2_fail "$(($2 > 255 ? $2 % 128 + 128 : $2))" "cannot read \"$1\": awk exited with status $2" ;;
  esac
}

# For awk: items become a packed list, and a failure is the last line of the output.
sh2_awk_collect='
  function emit(slot) { printf "%s", pack(slot) }
  function fail(cause) { printf "\n%s", cause; exit 3 }'

# For awk: items become lines. Only a packed item can hold a newline, and unpacking puts it back.
sh2_awk_stream='
  function emit(slot) {
    if (index(slot, "\n")) gsub(/\n/, "\036n", slot)
    print slot
    if (is_live) fflush()
  }
  function fail(cause) { printf "\n%s", cause > "/dev/stderr"; exit 3 }'
