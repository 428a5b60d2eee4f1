set -f
total=0
while IFS= read -r line || [ -n "$line" ]; do
  set -- $line
  if [ "$3" = 200 ]; then
    case $4 in '' | *[!0-9]*) exit 1 ;; esac
    total=$((total + $4))
  fi
done
printf '%s\n' "$total"
