# shellcheck shell=sh
# Regular expressions go to sed, which shares the system's matcher with Bash; awk may lack {n}.

# Sets sh2_result to whether the extended regular expression $2 matches somewhere in $1.
# The mark delimits the pattern, so nothing in it can become a command.
#: needs sed
sh2_matches() {
  sh2_replace "${2:-^}" "$sh2_nl" '\n'
  case $2 in
    *"$sh2_mark"*) false ;;
    *)
      sh2_result=$(sh2_write "$1$sh2_nl" |
        LC_ALL=C sed -nE -e '1h;1!H;$!d;g' -e "\\$sh2_mark$sh2_result$sh2_mark=" 2>/dev/null)
      ;;
  esac || sh2_fail 2 "\"$2\" is not a valid regular expression" || return
  case $sh2_result in '') sh2_result=false ;; *) sh2_result=true ;; esac
}
