n=1
while [ "$n" -le 40 ]; do
  mkdir -p out || exit
  folder=$(dirname "out/$n/file") || exit
  ls out | sort || exit
  printf '%s\n' "$folder"
  n=$((n + 1))
done
