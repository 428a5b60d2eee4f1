# shellcheck shell=sh
# The term module.

# Tests whether the descriptor $1 is a terminal that knows escape sequences.
sh2_is_screen() {
  [ -t "$1" ] && [ "${TERM-}" != dumb ]
}

# Tests whether stdout is a place for colours.
sh2_shows_colour() {
  [ -z "${NO_COLOR-}" ] && sh2_is_screen 1
}

# Whether some text has been given a colour. A table that is built as a value cannot ask stdout.
sh2_has_styled=false

# Sets sh2_result to the text $1 in the optional colour $2, and bold if $3 is true, where that can be shown.
sh2_term_style() {
  case ${2#=} in
    '') sh2_result='' ;;
    black) sh2_result=30 ;; #: if $2 ~ black
    red) sh2_result=31 ;; #: if $2 ~ red
    green) sh2_result=32 ;; #: if $2 ~ green
    yellow) sh2_result=33 ;; #: if $2 ~ yellow
    blue) sh2_result=34 ;; #: if $2 ~ blue
    magenta) sh2_result=35 ;; #: if $2 ~ magenta
    cyan) sh2_result=36 ;; #: if $2 ~ cyan
    white) sh2_result=37 ;; #: if $2 ~ white
    gray | grey) sh2_result=90 ;; #: if $2 ~ gr[ae]y
    *) sh2_fail 1 "\"${2#=}\" is not black, red, green, yellow, blue, magenta, cyan, white or gray" || return ;; #: if $2 ~ ^=(?!(black|red|green|yellow|blue|magenta|cyan|white|gr[ae]y)$)
  esac
  [ "$3" != true ] || sh2_result=1${sh2_result:+;}$sh2_result #: if $3 ~ true
  if [ -n "$sh2_result" ] && sh2_shows_colour; then
    sh2_result=$sh2_csi${sh2_result}m$1${sh2_csi}0m
    sh2_has_styled=true #: if sh2_term_layout
  else
    sh2_result=$1
  fi
}

# Starts a command to the terminal.
sh2_csi=$(printf '\033[')

# Sets sh2_result to $1 bytes, in the unit that suits.
sh2_term_bytes() {
  case ${1#-} in ? | ?? | ??? | 10[01]? | 102[0-3]) sh2_result="$1 B" && return 0 ;; esac
  sh2_bytes_sign=${1%%[!-]*} sh2_bytes_left=${1#-}
  set -- KiB MiB GiB TiB PiB EiB
  # From here on, the number would be rounded to 1024.0.
  while [ "$sh2_bytes_left" -ge 1048525 ]; do
    sh2_bytes_left=$((sh2_bytes_left / 1024))
    shift
  done
  sh2_bytes_left=$(((sh2_bytes_left * 10 + 512) / 1024))
  sh2_result="$sh2_bytes_sign$((sh2_bytes_left / 10)).$((sh2_bytes_left % 10)) $1"
}

# Shows that $1 of $2 items are done, and erases that when all are.
# The bar is at the right edge and the cursor stays, so the script's own output is not disturbed.
sh2_term_progress() {
  sh2_is_screen 2 && [ "$2" -gt 0 ] || return 0
  sh2_repeat '#' "$((20 * $1 / $2))"
  printf '\0337\033[999C\033[%dD[%-20s] %s\0338' "$((${#2} + ${#1} + 24))" "$sh2_result" "$1/$2" >&2
  [ "$1" -lt "$2" ] || printf '\033[K' >&2
  return 0
}

# Shows the prompt $1 and sets sh2_result to the next line as an optional, which a terminal does not show.
#: needs stty
sh2_term_secret() {
  sh2_find_keyboard || { sh2_input "$1" && return 0; }
  sh2_result=$(sh2_plainly sh2_at_keyboard stty -g) || sh2_utility_failed 'hide what is typed' stty || return
  sh2_guard
  sh2_on_leave sh2_show_typing "$sh2_result" "$sh2_keyboard"
  sh2_result=$(sh2_plainly sh2_at_keyboard stty -echo) ||
    sh2_utility_failed 'hide what is typed' stty || sh2_abandon || return
  sh2_input "$1"
  sh2_leave
}

# Gives the keyboard $2 its settings $1 back, and ends the line that it did not show.
#: needs stty
sh2_show_typing() {
  sh2_keyboard=$2
  (sh2_at_keyboard stty "$1") 2>/dev/null
  if [ -n "$2" ]; then echo >"$2"; else echo >&2; fi
  return 0
}

# Runs a program whose input is the keyboard.
sh2_at_keyboard() {
  if [ -n "$sh2_keyboard" ]; then "$@" <"$sh2_keyboard"; else "$@"; fi
}

# Shows the question $1 and the list of options $2, and sets sh2_result to the one that is chosen.
sh2_term_choose() {
  sh2_with_items "$2" sh2_choose_among "$1"
}

# The same for the options $2...
sh2_choose_among() {
  sh2_choose_question=$1 sh2_choose_menu=$1 sh2_choose_at=0
  shift
  [ "$#" -gt 0 ] || sh2_fail 1 "cannot ask \"$sh2_choose_question\": there are no options" || return
  for sh2_choose_option; do
    sh2_choose_menu="$sh2_choose_menu$sh2_nl  $((sh2_choose_at += 1))) $sh2_choose_option"
  done
  sh2_choose_menu=$sh2_choose_menu$sh2_nl
  while sh2_input "${sh2_choose_menu}Choose 1-$#: " && [ -n "$sh2_result" ]; do
    sh2_choose_menu=''
    sh2_trim "${sh2_result#=}"
    ! sh2_choose_answer "$@" || return 0
    sh2_find_keyboard || sh2_fail 1 "\"$sh2_result\" is not an option of \"$sh2_choose_question\"" || return
  done
  sh2_fail 1 "there is no answer to \"$sh2_choose_question\": the input has ended"
}

# Sets sh2_result to the argument whose number or text it holds. Returns 1 if there is none.
sh2_choose_answer() {
  sh2_choose_at=0
  for sh2_choose_option; do
    [ "$sh2_result" != "$((sh2_choose_at += 1))" ] || { sh2_result=$sh2_choose_option && return 0; }
  done
  for sh2_choose_option; do
    [ "$sh2_result" != "$sh2_choose_option" ] || return 0
  done
  return 1
}
