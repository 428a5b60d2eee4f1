# shellcheck shell=sh
# Bytes that a script cannot spell, and ways to handle text of any size and encoding exactly.

sh2_nl='
'

sh2_tab='	'

# Ends a slot of a packed value.
sh2_mark=$(printf '\037')

# Starts an escape in a packed value.
sh2_escape=$(printf '\036')

# Ends a record on its way to awk. Text may hold it, but neither packed values nor JSON are full of it.
sh2_vertical_tab=$(printf '\v')

# What trim() removes. [:space:] would depend on the locale.
sh2_blanks=$(printf ' \t\n\v\f\r')

# A byte-order mark, which trim() and words() take for a blank. yash cannot hold it in the C locale.
sh2_bom=$(printf '\357\273\277') sh2_bom=${sh2_bom:- }

# Writes $1 exactly, however long.
sh2_write() {
  printf %s "$1"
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
  # Each argument is sent with a record after it that none of them holds.
  sh2_awk_end=end-of-text
  while case $* in *"$sh2_awk_end"*) ;; *) false ;; esac do sh2_awk_end=$sh2_awk_end-2; done
  sh2_result=$(
    for sh2_awk_text; do
      printf %s "$sh2_awk_text$sh2_vertical_tab$sh2_awk_end$sh2_vertical_tab"
    done | LC_ALL=C awk -v RS='\013' -v end="$sh2_awk_end" -v args=-1 '
      $0 == end { arg[++args] = text; text = gap = ""; next }
      { text = text gap $0; gap = RS }
      '"$1" && echo .
  ) || sh2_awk_failed "$?"
  sh2_result=${sh2_result%.}
}

# Ends the script, because awk has ended with status $1.
sh2_awk_failed() {
  [ "$1" -le 255 ] || set -- "$(($1 % 128 + 128))" #: if posix
  echo "Error: this script needs awk, which exited with status $1" >&2
  exit "$1"
}

# For awk: cut() splits text at a literal separator. It works through a window, to stay linear.
sh2_awk_cut='
  function cut(text, separator, parts,    from, window, rest, at, n) {
    for (from = 1; (window = substr(text, from, 4096)) != ""; from += 4096)
      for (rest = rest window; (at = index(rest, separator)); rest = substr(rest, at + length(separator)))
        parts[++n] = substr(rest, 1, at - 1)
    parts[++n] = rest
    return n
  }'
