n=0
while [ "$n" -le 3000 ]; do
  eval "composite_$n=false"
  n=$((n + 1))
done
found=0 n=1
while [ "$((n += 1))" -le 3000 ]; do
  eval "is=\$composite_$n"
  [ "$is" = false ] || continue
  found=$((found + 1)) multiple=$((n * n))
  while [ "$multiple" -le 3000 ]; do
    eval "composite_$multiple=true"
    multiple=$((multiple + n))
  done
done
printf '%s\n' "$found"
