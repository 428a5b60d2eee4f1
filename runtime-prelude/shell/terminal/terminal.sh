# shellcheck shell=sh
# Talking to the person who runs the script.

# Tests whether the shell reads the script from stdin. An old Bash has no flag for that, but then $0 is its own name.
sh2_is_piped() {
  case $-/${0##*/} in
    *c*/*) return 1 ;;
    *s*/* | */stdin | */"${BASH##*/}") ;;
    *) return 1 ;;
  esac
}

# Notes which file or pipe a piped script comes from, to tell it later from an input that the program has set up.
#: starts sh2_piped_script
#: needs ls
sh2_note_piped_script() {
  sh2_piped_script=''
  ! sh2_is_piped || sh2_piped_script=$(ls -diL /dev/stdin 2>/dev/null)
}

# Tests whether a person can be asked. Answers come from stdin, unless that is the script's own text.
# Then they can come only from the terminal, and sh2_keyboard is set to that.
sh2_find_keyboard() {
  if
    #: if changes_stdin sh2_ssh_answer
    sh2_is_piped && [ "$sh2_piped_script" = "$(ls -diL /dev/stdin 2>/dev/null)" ]
    #: else
    sh2_is_piped
    #: end
  then
    sh2_keyboard=/dev/tty
    (exec </dev/tty) 2>/dev/null
  else
    sh2_keyboard=''
    [ -t 0 ]
  fi
}

# Shows the prompt $1 and reads a line into sh2_result. With an inherited TMOUT, Bash and ksh93 would stop waiting.
# In a UTF-8 locale, Bash takes a newline after a stray byte for a part of a character.
sh2_ask() {
  if [ -n "$sh2_keyboard" ]; then
    printf %s "$1" >/dev/tty
    #: if sh2_with_signal
    sh2_read_line sh2_result </dev/tty
    #: else
    TMOUT=0 LC_ALL=C IFS='' read -r sh2_result </dev/tty
    #: end
  else
    printf %s "$1" >&2
    #: if sh2_with_signal
    sh2_read_line sh2_result
    #: else
    TMOUT=0 LC_ALL=C IFS='' read -r sh2_result
    #: end
  fi
}

# Shows the prompt $1 and sets sh2_result to the next line as an optional: null at the end of input.
sh2_input() {
  sh2_open_stdin
  sh2_result=''
  sh2_find_keyboard || [ -z "$sh2_keyboard" ] || return 0
  if sh2_ask "$1" || [ -n "$sh2_result" ]; then sh2_result="=$sh2_result"; fi
}

# Sets sh2_result to the answer to the question $1. $2 is the default answer, if there is one.
# The other arguments may hold --yes or --no.
sh2_confirm() {
  sh2_confirm_question=$1 sh2_confirm_default=$2
  shift 2
  case ${SH2_NO-}:${SH2_YES-} in 1:*) set -- --no ;; *:1) set -- --yes ;; esac
  for sh2_confirm_word; do
    case $sh2_confirm_word in
      --yes) sh2_result=true && return 0 ;;
      --no) sh2_result=false && return 0 ;;
      --) break ;;
    esac
  done
  if [ "${CI-}" = true ] || ! sh2_find_keyboard; then
    sh2_result=$sh2_confirm_default #: if $2 ~ .
    #: if $2 ~ ^$
    [ -z "$sh2_result" ] || return 0 #: if $2 ~ .
    sh2_fail 1 "cannot ask \"$sh2_confirm_question\" without a terminal: set SH2_YES=1 or SH2_NO=1 to answer"
    #: end
    return
  fi
  while :; do
    #: if $2 ~ ^true$
    case $sh2_confirm_default in
      true) sh2_ask "$sh2_confirm_question [Y/n] " ;;
      *) sh2_ask "$sh2_confirm_question [y/N] " ;;
    esac
    #: else
    sh2_ask "$sh2_confirm_question [y/N] "
    #: end
    case $sh2_result in
      '') sh2_result=${sh2_confirm_default:-false} ;;
      [Yy] | [Yy][Ee][Ss]) sh2_result=true ;;
      [Nn] | [Nn][Oo]) sh2_result=false ;;
      *) continue ;;
    esac
    return 0
  done
}

# Writes the message $2 at the level $1 to stderr, after the time if $3 is true.
sh2_log_line() {
  #: if $3 ~ ^true$
  #: needs date
  [ "$3" != true ] || set -- "${SH2_LOG_TS:-$(date +%Y-%m-%dT%H:%M:%S%z)}$sh2_tab$1" "$2"
  #: end
  printf '%s\n' "$1$sh2_tab$2" >&2 || sh2_fail 1 'cannot write to standard error'
}

# Logs the message $1, after the time if $2 is true.
sh2_log_info() {
  sh2_log_line INFO "$1" "$2"
}

# Logs the warning $1, after the time if $2 is true.
sh2_log_warn() {
  sh2_log_line WARN "$1" "$2"
}

# Logs the error $1, after the time if $2 is true.
sh2_log_error() {
  sh2_log_line ERROR "$1" "$2"
}
