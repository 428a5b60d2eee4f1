# Comparing JSON values by what they mean. Numbers are compared exactly, whatever their size.

function json_compare(a, b) {
  if (a ~ /^-?[0-9.]+$/ && b ~ /^-?[0-9.]+$/ && length(a) < 16 && length(b) < 16) return (a - b > 0) - (a - b < 0)
  a = sortable(json_number(a))
  return compare_texts(a, sortable(json_number(b)))
}

# Tells whether the value is the optional number, or a string of just its digits.
function json_is_number(value, number) {
  if (number == "") return value == "null" || value == "\"\""
  return value ~ /^[-0-9]/ ? !json_compare(value, number) : value == "\"" number "\""
}

# Rounds a number to the 15 digits at which floats compare.
function json_rounded(value,    short) {
  if (value !~ /^[-0-9]/ || length(value) < 16) return value
  short = sprintf("%.15g", value)
  return short ~ /^-?0$|[nN]/ ? value : short
}

# Pairs of parts wait in two lists, so any depth will do.
function json_equal(a, b, rounds,    left, right, waiting, size, i, part, label, other) {
  left[waiting = 1] = a; right[1] = b
  while (waiting) {
    a = left[waiting] ""; b = right[waiting--]
    if (a == b) continue
    if (a ~ /^[-0-9]/ && b ~ /^[-0-9]/) {
      if (rounds && a b ~ /[.eE]/ ? json_compare(json_rounded(a), json_rounded(b)) : json_compare(a, b)) return 0
      continue
    }
    if (a !~ /^[[{]/ || substr(a, 1, 1) != substr(b, 1, 1) || (size = json_values(a, part, label)) != json_length(b)) return 0
    json_table(b, other)
    for (i = 1; i <= size; i++) {
      if (a ~ /^[[]/) label[i] = i
      if (!(label[i] in other)) return 0
      left[++waiting] = part[i]; right[waiting] = other[label[i]]
    }
  }
  return 1
}

function json_equal_as_floats(a, b) {
  return json_equal(a, b, 1)
}

# Tells whether the needle is an item of the array, a key of the object or a part of the text.
function json_contains(haystack, needle, rounds,    part, size) {
  if (haystack ~ /^[[]/) {
    for (size = json_parts(haystack, part); size && !json_equal(needle, part[size], rounds);) size--
    return size > 0
  }
  if (needle ~ /^[[{]|^"([^\\]|\\.)*\\u0000/ || haystack ~ /^"([^\\]|\\.)*\\u0000/) return 0
  if (haystack !~ /^[{]/) return contains(json_text(haystack), json_text(needle))
  json_table(haystack, part)
  return (json_from_text(json_text(needle)) in part)
}

# Fills a list with the index of each item of the array that equals no earlier one.
function json_firsts(array, firsts,    part, parts, i, key, seen, kept, size, at) {
  parts = json_parts(array, part)
  for (i = 1; i <= parts; i++) {
    key = part[i] ~ /^[-0-9]/ ? sortable(part[i]) : json_plain(part[i])
    if (key in seen) continue
    seen[key] = 1
    for (at = key ~ /^[[{]/ ? size : 0; at && !json_equal(key, part[firsts[at] + 1]);) at--
    if (!at) firsts[++size] = i - 1
  }
  return size + 0
}

function all_numbers(list, size) {
  while (size > 0 && list[size] ~ /^[-0-9]/) size--
  return size < 1
}
