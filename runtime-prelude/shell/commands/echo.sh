# shellcheck shell=sh
# An echo that writes the same bytes on every shell.

# The echo command as Bash 5 has it, with -n, -e and -E.
sh2_exact_echo() {
  sh2_echo_end=$sh2_nl sh2_echo_flags='' sh2_echo_text=''
  while :; do
    case ${1-} in '' | - | [!-]* | -*[!neE]*) break ;; *n*) sh2_echo_end= ;; esac
    sh2_echo_flags=$sh2_echo_flags$1
    shift
  done
  for sh2_echo_word; do sh2_echo_text="$sh2_echo_text $sh2_echo_word"; done
  case ${sh2_echo_flags##*E} in
    *e*) printf %b "$(sh2_write "${sh2_echo_text# }$sh2_nl" | sh2_echo_escapes)$sh2_echo_end" ;;
    *) sh2_write "${sh2_echo_text# }$sh2_echo_end" ;;
  esac
}

# The echo command.
sh2_echo() {
  sh2_exact_echo "$@"
}

# The echo command, where the program gives -e.
sh2_echo_decoding() {
  sh2_exact_echo "$@"
}

# Rewrites the escapes of Bash's echo -e as those that every printf %b knows.
#: needs awk
sh2_echo_escapes() {
  LC_ALL=C awk '
    function number(digits, base,   n, i) {
      for (i = 1; i <= length(digits); i++) n = n * base + index("123456789abcdef", tolower(substr(digits, i, 1)))
      return n + 0
    }
    function byte(n) { return sprintf(n < 128 ? "\\0%03o" : "%c", n) }
    function utf8(n, room) { return n < room ? byte(256 - 2 * room + n) : utf8(int(n / 64), room / 2) byte(128 + n % 64) }
    {
      if (NR > 1) printf "\\n"
      for (rest = $0; at = index(rest, "\\"); rest = substr(rest, used + 1)) {
        printf "%s", substr(rest, 1, at - 1)
        rest = substr(rest, at + 1); letter = substr(rest, 1, 1); used = 1
        if (match(substr(rest, 1, 4), /^0[0-7]*/)) text = byte(number(substr(rest, 1, used = RLENGTH), 8) % 256)
        else if (match(substr(rest, 1, letter == "x" ? 3 : letter == "u" ? 5 : 9), /^[xuU][0-9A-Fa-f]+/)) {
          n = number(substr(rest, 2, (used = RLENGTH) - 1), 16)
          text = letter == "x" || n < 128 ? byte(n) : utf8(n, 64)
        } else if (letter ~ /[eE]/) text = byte(27)
        else text = (letter ~ /[abcfnrtv]/ ? "\\" : letter == "\\" ? "\\" : "\\\\") letter
        printf "%s", text
      }
      printf "%s", rest
    }'
}
