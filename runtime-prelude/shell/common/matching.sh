# shellcheck shell=sh
# Regular expressions go to the system's matcher, in the C locale. awk's own may lack {n}.

# Sets sh2_result to whether the extended regular expression $2 matches somewhere in $1.
sh2_matches() {
  case $1$2 in
    *[!\ -~"$sh2_blanks"]*) sh2_match_wide "$1" "$2" ;;
    *) sh2_match "$1" "${2:-^}" ;;
  esac
  case $? in
    0) sh2_result=true ;;
    1) sh2_result=false ;;
    127) sh2_fail 127 'missing required command: sed' ;;
    *) sh2_fail 2 "\"$2\" is not a valid regular expression" ;;
  esac
}

# Tests $1 against the pattern $2, byte by byte unless $3 names a locale. Returns 2 for a bad pattern.
#: needs sed
sh2_match() {
  # The mark delimits the pattern, so that nothing in it can become a command.
  case $2 in *"$sh2_mark"*) return 2 ;; esac
  sh2_replace "$2" "$sh2_nl" '\n'
  sh2_result=$(sh2_write "$1$sh2_nl" |
    LC_ALL=${3:-C} sed -nE -e '1h;1!H;$!d;g' -e "\\$sh2_mark$sh2_result$sh2_mark=" 2>/dev/null) ||
    return "$(($? == 127 ? 127 : 2))"
  [ -n "$sh2_result" ]
}

# The same beyond ASCII. Each character becomes one byte, which keeps its order among the pattern's
# characters. There is room for 63 of those; a pattern with more is matched as it is.
sh2_match_wide() {
  case $2 in *"$sh2_mark"*) return 2 ;; esac
  # yash cannot hold such bytes, but it is sure to have a UTF-8 locale.
  case ${YASH_VERSION-} in ?*) sh2_match "$1" "${2:-^}" "${LC_ALL:-${LC_CTYPE:-$LANG}}"; return ;; esac
  sh2_awk "$sh2_awk_chars"'
    function narrow(text,    char, n, i, c, other, rank) {
      n = chars(text, char)
      for (i = 1; i <= n; i++) {
        if ((c = char[i]) >= "\200" && count < 64 && !(c in byte_of)) {
          rank = 128
          for (other in named) rank += (other < c) + (other <= c)
          byte_of[c] = sprintf("%c", rank)
        }
        printf "%s", (c in byte_of ? byte_of[c] : c)
      }
    }
    END {
      for (k = chars(arg[1], used); k; k--) if (used[k] >= "\200" && !named[used[k]]++) count++
      narrow(arg[1] "\037" arg[2])
    }' "${2:-^}" "$1"
  sh2_bytewise sh2_match_narrowed "$sh2_result"
}

# Matches $1, which is a pattern, a mark and the text.
sh2_match_narrowed() {
  sh2_match "${1#*"$sh2_mark"}" "${1%%"$sh2_mark"*}"
}
