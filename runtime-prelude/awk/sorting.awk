# Sorting. The keys of a list first become ranks, which awk can compare as they are.

function rank_texts(keys, size, rank) {
  for (rank_kind = "str"; size > 0; size--) rank[size] = keys[size] ""
}

# Floats compare as they print.
function rank_floats(keys, size, rank) {
  for (rank_kind = "num"; size > 0; size--) rank[size] = sprintf("%.15g", keys[size]) + 0
}

# For ints and the numbers of JSON. Long ones can be one float, so their digits must decide.
function rank_numbers(keys, size, rank,    i, is_long) {
  for (i = 1; i <= size; i++) {
    rank[i] = keys[i] + 0
    if (length(keys[i]) > 15 || keys[i] ~ /[eE]/) is_long = 1
  }
  rank_kind = is_long ? "str" : "num"
  for (i = 1; is_long && i <= size; i++) rank[i] = sortable(keys[i])
}

# Gives text that sorts as the number does. Below zero, each digit is taken from 9.
function sortable(number,    text, i, opposite) {
  if (!take_apart(number)) return "1"
  text = sprintf("%.0f", 5e14 + point) digits
  if (number !~ /^-/) return "2" text
  for (i = 1; i <= length(text); i++) opposite = opposite (9 - substr(text, i, 1))
  return "0" opposite "~"
}

# Fills order[] with the places of the ranks, lowest first or else highest first. Equal ones keep their order.
function sort_ranks(rank, size, descends, order,    width, from, left, right, middle, end, i, merged) {
  if (is_gawk()) return sort_in_gawk(rank, size, descends, order)
  for (i = 1; i <= size; i++) order[i] = i
  for (width = 1; width < size; width *= 2) {
    for (from = 1; (right = middle = from + width) <= size; from = end) {
      if ((end = middle + width) > size) end = size + 1
      for (i = from; i < middle; i++) merged[i] = order[i]
      for (i = left = from; left < middle; i++) {
        if (right < end && (descends ? rank[order[right]] > rank[merged[left]] : rank[order[right]] < rank[merged[left]]))
          order[i] = order[right++]
        else order[i] = merged[left++]
      }
    }
  }
  return size
}

# gawk is slow at a sort that is written in awk, but can go through an array in the order of its subscripts.
function sort_in_gawk(rank, size, descends, order,    i, first, after, each, done) {
  for (i = size; i > 0; i--) { after[i] = first[rank[i]]; first[rank[i]] = i }
  PROCINFO["sorted_in"] = "@ind_" rank_kind (descends ? "_desc" : "_asc")
  for (each in first) for (i = first[each]; i; i = after[i]) order[++done] = i
  return size
}

# Like sort_ranks, for the first few places alone. It gives their number.
function sort_first(rank, size, descends, order, most,    i, at, kept) {
  for (i = 1; i <= size; i++) {
    for (at = kept += 0; at && (descends ? rank[i] > rank[order[at]] : rank[i] < rank[order[at]]); at--) order[at + 1] = order[at]
    order[at + 1] = i
    if (kept < most) kept++
  }
  return kept + 0
}
