# shellcheck shell=sh
# Ordering and grouping. Lists go to awk, not to sort, because items may hold newlines.

# For awk: sort() fills order[] with the places of the arguments after "low" up to "high", by a stable merge sort.
# The program says what goes first in precedes(a, b).
sh2_awk_sort='
  function sort(high, order, low,    middle, left, right, i, merged) {
    order[high] = high
    if (high - low < 2) return
    sort(right = middle = int((low + high) / 2), order, left = low)
    sort(high, order, middle)
    for (i = low; i++ < high; )
      merged[i] = order[left == middle || right < high && precedes(arg[order[right + 1]], arg[order[left + 1]]) ? ++right : ++left]
    for (i in merged) order[i] = merged[i]
  }'

# Sorts the list of paths $1 in place, by bytes, and drops repeats.
sh2_sort_paths() {
  sh2_with_items "$1" sh2_awk "$sh2_awk_sort$sh2_awk_pack"'
    function precedes(a, b) { return a < b }
    END {
      sort(args, order, 0)
      for (i = 1; i <= args; i++) if (!seen[arg[order[i]]]++) printf "%s", pack(arg[order[i]])
    }'
  sh2_list_unpack "$1" "$sh2_result"
}

# Makes the list $1 hold the items of the list $2, in the byte order of the list of keys $3.
# $4 is true for the reverse. Items with equal keys keep their order.
sh2_sort_by_bytes() {
  sh2_sort_with 'function less(a, b) { return a < b }' "$@"
}

# Makes the list $1 hold the items of the list $2, in the order of the list of numbers $3. $4 is true for the reverse.
sh2_sort_by_value() {
  sh2_sort_with "$sh2_awk_magnitude"'
    function less(a, b) {
      # awk reads a float up to its colon, which is as it prints.
      if (a + 0 != b + 0 || a "" == b "" || a b ~ /:/) return a + 0 < b + 0
      # Long numbers can be one float, but their digits differ.
      return a + 0 < 0 ? magnitude(a) > magnitude(b) : magnitude(a) < magnitude(b)
    }' "$@"
}

# Makes the list $2 hold the items of the list $3, in the order that the awk function less() in $1 gives to the
# keys $4. $5 is true for the reverse. awk gets the keys, then the items.
sh2_sort_with() {
  sh2_with_items "$4" sh2_with_items "$3" sh2_awk "$sh2_awk_sort$sh2_awk_pack$1"'
    function precedes(a, b) { return "'"$5"'" == "true" ? less(b, a) : less(a, b) }
    END {
      sort(n = args / 2, order, 0)
      for (i = 1; i <= n; i++) printf "%s", pack(arg[n + order[i]])
    }'
  sh2_list_unpack "$2" "$sh2_result"
}

# Tests whether every item of the list of JSON values $1 is a number.
sh2_all_numbers() {
  sh2_join "$1" "$sh2_nl"
  case $sh2_result in *[!0123456789.eE+"$sh2_nl"-]*) return 1 ;; esac
}

# Makes the map $1 hold the items of the list $2 in lists, under their keys in the list $3.
sh2_group() {
  sh2_with_items "$3" sh2_with_items "$2" sh2_awk "$sh2_awk_pack"'
    END {
      for (i = 1; i <= args / 2; i++) {
        if (!(arg[i] in group)) key[group[arg[i]] = ++groups] = arg[i]
        g = group[arg[i]]
        member[g, ++size[g]] = arg[args / 2 + i]
      }
      for (g = 1; g <= groups; g++) {
        printf "%s", pack(key[g])
        # A packed list inside a packed map is escaped twice.
        for (i = 1; i <= size[g]; i++) {
          item = pack(pack(member[g, i]))
          printf "%s", substr(item, 1, length(item) - 1)
        }
        printf "\037"
      }
    }'
  sh2_map_unpack "$1" "$sh2_result"
}

# Sets sh2_result to -1, 0 or 1, as $1 is before, equal to or after $2 in byte order.
sh2_compare() {
  if [ "$1" = "$2" ]; then
    sh2_result=0
  elif sh2_bytewise sh2_precedes "$1" "$2"; then
    sh2_result=-1
  else
    sh2_result=1
  fi
}

# Tests whether $1 sorts before $2.
sh2_precedes() {
  # shellcheck disable=SC3012 # POSIX has had this test since 2024, and only zsh lacks it.
  case ${ZSH_VERSION-} in
    '') [ "=$1" \< "=$2" ] ;;
    *) eval "[[ \$1 < \$2 ]]" ;;
  esac
}
