# shellcheck shell=sh
# Bytes that a script cannot spell, and ways to handle text of any size and encoding exactly.

sh2_nl='
'

sh2_tab='	'

# The two bytes that have a meaning in a packed value.
sh2_marks=$(printf '\037\036')

# Ends a slot.
sh2_mark=${sh2_marks%?}

# Starts an escape.
sh2_escape=${sh2_marks#?}

# What trim() removes. [:space:] would depend on the locale.
sh2_blanks=$(printf ' \t\n\v\f\r')

# Writes $1 exactly, however long.
sh2_write() {
  case ${KSH_VERSION-} in
    # printf is a program in mksh, so its arguments are limited in size.
    *' KSH '*) print -rn -- "$1" ;;
    *) printf %s "$1" ;;
  esac
}

# Runs the command $@ with the shell's patterns matching bytes, whatever the locale.
sh2_bytewise() {
  sh2_bytewise_locale=${LC_ALL+=$LC_ALL}
  LC_ALL=C
  "$@"
  set -- "$?"
  # Bash would warn again of a locale that is not installed.
  case $sh2_bytewise_locale in
    '') unset LC_ALL ;;
    *) LC_ALL=${sh2_bytewise_locale#=} ;;
  esac 2>/dev/null
  return "$1"
}

# Runs the awk program $1, whose END finds the other arguments in arg[1] to arg[args].
# Sets sh2_result to exactly what it prints. The script cannot go on if awk fails.
#: needs awk
sh2_awk() {
  sh2_awk_program=$1 sh2_awk_end=end-of-text
  shift
  while case $* in *"$sh2_awk_end"*) true ;; *) false ;; esac do
    sh2_awk_end=$sh2_awk_end-$#
  done
  sh2_result=$(
    for sh2_awk_text; do
      sh2_write "$sh2_awk_text$sh2_mark$sh2_awk_end$sh2_mark"
    done | LC_ALL=C awk -v RS='\037' -v end="$sh2_awk_end" '
      $0 == end { arg[++args] = text run; text = run = gap = ""; next }
      { run = run gap $0; gap = RS }
      length(run) > 9999 { text = text run; run = "" }
      '"$sh2_awk_program" && echo .
  ) || sh2_awk_failed "$?"
  sh2_result=${sh2_result%.}
}

# Ends the script, because awk has ended with status $1.
sh2_awk_failed() {
  set -- "$(($1 > 255 ? $1 % 128 + 128 : $1))"
  echo "Error: this script needs awk, which exited with status $1" >&2
  exit "$1"
}

# For awk: cut() splits text at a literal separator. It works through a window, to stay linear.
sh2_awk_cut='
  function cut(text, separator, parts,    size, from, rest, at, n) {
    size = length(text)
    for (from = 1; from <= size; from += 4096) {
      rest = rest substr(text, from, 4096)
      while ((at = index(rest, separator)) > 0) {
        parts[++n] = substr(rest, 1, at - 1)
        rest = substr(rest, at + length(separator))
      }
    }
    parts[++n] = rest
    return n
  }'
