count=0
while [ "$count" -lt 2000 ]; do
  eval "numbers_$count=$((count + 1))"
  count=$((count + 1))
done
total=0 at=0
while [ "$at" -lt "$count" ]; do
  eval "n=\$numbers_$at"
  [ $((n % 3)) -ne 0 ] || total=$((total + n * n))
  at=$((at + 1))
done
printf '%s\n' "$total"
