# shellcheck shell=sh
# Talking to the person who runs the script.

# Notes what stdin is, if the shell reads the script from it.
#: starts sh2_find_keyboard
#: needs ls
sh2_note_piped_script() {
  # shellcheck disable=SC3028 # Bash 3.2 lacks the flag s, but then has no BASH_SOURCE.
  case $0 in
    /dev/stdin | /dev/fd/0) ;;
    *) case $- in *c*) false ;; *s*) ;; *) [ -n "${BASH_VERSION-}" ] && [ -z "${BASH_SOURCE-}" ] ;; esac ;;
  esac || return 0
  sh2_piped_script=$(ls -diL /dev/stdin 2>/dev/null)
}

# Tests whether a person can be asked. Answers come from stdin, unless that is still the script's own text. Then
# sh2_keyboard is set to where they come from instead: the terminal, or /dev/null if there is none.
sh2_find_keyboard() {
  sh2_keyboard=''
  if [ -z "${sh2_piped_script+set}" ] || [ "$sh2_piped_script" != "$(ls -diL /dev/stdin 2>/dev/null)" ]; then
    [ -t 0 ]
  elif (exec </dev/tty) 2>/dev/null; then
    sh2_keyboard=/dev/tty
  else
    sh2_keyboard=/dev/null
    return 1
  fi
}

# Runs a simple command that reads from sh2_keyboard.
sh2_at_keyboard() {
  if [ -n "$sh2_keyboard" ]; then "$@" <"$sh2_keyboard"; else "$@"; fi
}

# Shows the text $1 to whoever is at sh2_keyboard.
sh2_prompt() {
  if [ "$sh2_keyboard" = /dev/tty ]; then printf %s "$1" >/dev/tty; else printf %s "$1" >&2; fi
}

# Shows the prompt $1 and sets sh2_result to the next line as an optional: null at the end of input.
sh2_input() {
  sh2_open_stdin
  sh2_find_keyboard
  sh2_prompt "$1"
  sh2_result=''
  # In a UTF-8 locale, Bash takes a newline after a stray byte for a part of a character.
  # With an inherited TMOUT, Bash and ksh93 would stop waiting.
  if [ -n "$sh2_keyboard" ]; then
    TMOUT=0 LC_ALL=C IFS='' read -r sh2_result <"$sh2_keyboard"
  else
    TMOUT=0 LC_ALL=C IFS='' read -r sh2_result
  fi || [ -n "$sh2_result" ] || return 0
  sh2_result="=$sh2_result"
}

# Sets sh2_result to the answer to the question $1. $2 is the default answer, if there is one,
# and $3 a list that may hold --yes or --no.
sh2_confirm() {
  sh2_with_items "$3" sh2_confirm_override
  [ -z "$sh2_result" ] || return 0
  if [ "${CI-}" = true ] || ! sh2_find_keyboard; then
    sh2_result=$2
    [ -n "$2" ] || sh2_fail 1 "cannot ask \"$1\" without a terminal: set SH2_YES=1 or SH2_NO=1 to answer"
    return
  fi
  while :; do
    if [ "$2" = true ]; then sh2_input "$1 [Y/n] "; else sh2_input "$1 [y/N] "; fi
    case ${sh2_result#=} in
      '') sh2_result=${2:-false} ;;
      [Yy] | [Yy][Ee][Ss]) sh2_result=true ;;
      [Nn] | [Nn][Oo]) sh2_result=false ;;
      *) continue ;;
    esac
    return 0
  done
}

# Sets sh2_result to the answer that the environment or the arguments give, or to nothing.
sh2_confirm_override() {
  [ "${SH2_YES-}" != 1 ] || set -- --yes
  [ "${SH2_NO-}" != 1 ] || set -- --no
  for sh2_confirm_word; do
    case $sh2_confirm_word in
      --yes) sh2_result=true && return ;;
      --no) sh2_result=false && return ;;
      --) break ;;
    esac
  done
  sh2_result=''
}

# Writes the message $2 at the level $1 to stderr, after the time if $3 is true.
#: needs date
sh2_log_line() {
  [ "$3" != true ] || set -- "${SH2_LOG_TS:-$(date +%Y-%m-%dT%H:%M:%S%z)}$sh2_tab$1" "$2"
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
