routes=
while IFS= read -r line || [ -n "$line" ]; do
  route=${line#* /}
  route=${route%%/*}
  case $route in '' | *[!a-z0-9]*) exit 1 ;; esac
  eval "count=\${hits_$route-}"
  [ -n "$count" ] || routes="$routes $route"
  eval "hits_$route=$((${count:-0} + 1))"
done
for route in $routes; do
  eval "count=\$hits_$route"
  printf '%s\n' "$route $count"
done
