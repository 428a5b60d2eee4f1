gcd() {
  a=$1 b=$2
  while [ "$b" -ne 0 ]; do
    rest=$((a % b))
    a=$b
    b=$rest
  done
}
coprime=0 n=1
while [ "$n" -le 3000 ]; do
  gcd "$n" 360
  [ "$a" -ne 1 ] || coprime=$((coprime + 1))
  n=$((n + 1))
done
printf '%s\n' "$coprime"
