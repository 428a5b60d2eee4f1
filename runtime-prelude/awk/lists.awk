# Lists. One of plain values is an array that counts from 1, beside its size.

# Joins part[from] to part[to]. It works by halves, as appending copies.
function join(part, from, to, gap,    middle, text) {
  if (to - from > 32) {
    middle = int((from + to) / 2)
    return join(part, from, middle, gap) gap join(part, middle + 1, to, gap)
  }
  for (text = from > to ? "" : part[from]; ++from <= to;) text = text gap part[from]
  return text
}

function list_has(list, size, wanted) {
  for (wanted = wanted ""; size > 0 && list[size] != wanted;) size--
  return size > 0
}

# Gives the place of an index, which may count from the end, or 0 if it is outside.
function place_in(size, at) {
  at += at + 0 < 0 ? size + 1 : 1
  return at >= 1 && at <= size ? at : 0
}

# Gives the number of things before a position, which may count from the end, and stops at the edge.
function bound(size, at) {
  if (at == "") return size
  at += at + 0 < 0 ? size : 0
  return at < 0 ? 0 : at > size ? size : at
}

# Gives a slot as it stands in a packed value.
function pack(slot) {
  if (slot ~ /[\036\037]/) { gsub(/\036/, "\036b", slot); gsub(/\037/, "\036a", slot) }
  return slot "\037"
}

# Fills an array with the slots of a packed value, and gives their number.
function unpack(packed, slots,    size, i) {
  size = cut(packed, "\037", slots) - 1
  for (i = index(packed, "\036") ? size : 0; i; i--) {
    gsub(/\036a/, "\037", slots[i]); gsub(/\036n/, "\n", slots[i]); gsub(/\036b/, "\036", slots[i])
  }
  return size
}

# Gives the place of a value among the slots of a packed map, or 0. In a table, it is where it was in the last row.
function place_of_key(key, slots, size,    at) {
  key = key ""
  if ((at = last_place[key]) && at <= size && slots[at - 1] == key) return at
  for (at = size; at && slots[at - 1] != key;) at -= 2
  if (at) last_place[key] = at; else delete last_place[key]
  return at
}

function range(start, end, stride, list,    size, sign) {
  if (stride == 0) return fail("the step of a range cannot be 0")
  for (sign = stride + 0 < 0 ? -1 : 1; sign * compare_ints(start, end) < 0;) {
    list[++size] = start
    # A step that overflows has passed the end.
    if (sign * compare_ints(start = plus(start, stride), list[size]) < 0) break
  }
  return size + 0
}
