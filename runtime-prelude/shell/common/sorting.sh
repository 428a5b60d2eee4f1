# shellcheck shell=sh
# Sorting is done in awk, because items may hold newlines.

# For awk: sort() fills order[] with the places of arg[1] to arg[n], by a stable merge sort.
# The program says what goes first in precedes(a, b).
sh2_awk_sort='
  function sort(n, order,    width, low, middle, high, left, right, i, merged) {
    for (i = 1; i <= n; i++) order[i] = i
    for (width = 1; width < n; width *= 2) {
      for (low = 1; low <= n; low = high) {
        left = low; right = middle = low + width; high = middle + width
        for (i = low; i < high && i <= n; i++) {
          if (right < high && right <= n && (left == middle || precedes(arg[order[right]], arg[order[left]])))
            merged[i] = order[right++]
          else merged[i] = order[left++]
        }
      }
      for (i = 1; i <= n; i++) order[i] = merged[i]
    }
  }'

# Sorts the list of paths $1 in place, by bytes, and drops repeats.
sh2_sort_paths() {
  sh2_list_length "$1"
  [ "$sh2_result" -gt 1 ] || return 0
  sh2_with_items "$1" sh2_awk "$sh2_awk_sort$sh2_awk_packing"'
    function precedes(a, b) { return a < b }
    END {
      sort(args, order)
      for (i = 1; i <= args; i++) if (!seen[arg[order[i]]]++) printf "%s", pack(arg[order[i]])
    }'
  sh2_list_unpack "$1" "$sh2_result"
}
