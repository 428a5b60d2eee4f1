# shellcheck shell=sh
# Any item of a list is as quick to reach as the next, so awk need only say which goes where.

# Makes the list $2 hold the items of the list $3, in the order that the awk function less() in $1 gives to the
# keys $4. $5 is true for the reverse.
sh2_sort_with() {
  sh2_with_items "$4" sh2_awk "$sh2_awk_sort$1"'
    function precedes(a, b) { return "'"$5"'" == "true" ? less(b, a) : less(a, b) }
    END {
      sort(args, order, 0)
      for (i = 1; i <= args; i++) printf "'"$2"'%d=$'"$3"'%d\n", i - 1, order[i] - 1
      printf "'"$2"'=%d", args
    }'
  # It is assignments from item to item, with no value in it.
  eval "$sh2_result"
}
