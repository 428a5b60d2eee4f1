moves() {
  if [ "$1" -eq 0 ]; then
    count=0
    return
  fi
  moves $(($1 - 1)) "$2" "$4" "$3"
  set -- "$@" "$count"
  moves $(($1 - 1)) "$4" "$3" "$2"
  count=$(($5 + 1 + count))
}
moves 11 left right middle
printf '%s\n' "$count"
