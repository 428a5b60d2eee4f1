# Floats. One is a number, except in a packed value or an optional, which hold its slot.

# Adding 0 takes the sign off a zero.
function finite(x) {
  return x > -1e308 && x < 1e308 || sprintf("%g", x) !~ /[nN]/ ? x + 0 : fail("the result is not a finite number")
}

function quotient(a, b) {
  return b + 0 ? a / b : fail("division by zero")
}

function float_remainder(a, b) {
  return b + 0 ? a % b : fail("division by zero")
}

# Floats compare as they print. Gives a number that is below, at or above zero, as a is below, at or above b.
function compare_floats(a, b,    gap) {
  gap = a - b
  return !gap || gap * gap > 1e-26 * a * a ? gap : sprintf("%.15g", a) - sprintf("%.15g", b)
}

function float_slot(x,    short) {
  short = sprintf("%.15g", x)
  return short + 0 == x ? short : sprintf("%s:%.17g", short, x)
}

function float_value(slot) {
  return substr(slot, index(slot, ":") + 1) + 0
}

function float_text(slot) {
  return substr(slot, 1, index(slot ":", ":") - 1)
}

function to_float(text,    x) {
  if (text ~ /^-?(0|[1-9][0-9]*)([.][0-9]+)?$/ && length(text) < 99) return 0 + text
  x = read_float(trim(text))
  return x == "" ? fail("\"" text "\" is not a number") : x
}

# Gives the float that the text spells, or "". BusyBox reads 010 as octal, and the original awk reads 1e999 as 0.
function read_float(text,    x) {
  if (!spells_number(text)) return ""
  x = (text ~ /[.eE]/ ? text : text ".0") + 0
  return sprintf("%g", x) ~ /[nN]/ || !x && text ~ /[1-9].*[eE][^-]/ ? "" : x + 0
}

function spells_number(text) {
  return text ~ /^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$/
}

# Takes a number apart, with no digit lost. Without its sign it is 0.DIGITS times ten to the power of POINT, and
# "digits" neither starts nor ends with a zero. Gives 0 for zero.
function take_apart(number,    part) {
  split(number, part, /[eE]/)
  point = (part[2] ".0") + index(part[1] ".", ".")
  sub(/[.]/, "", part[1])
  point -= match(part[1], /[1-9](.*[1-9])?/); digits = substr(part[1], RSTART, RLENGTH)
  return RSTART
}

function whole(x, rounding,    n) {
  # So large a float is whole, and int() would overflow in BusyBox.
  n = x * x > 1e34 ? x : int(x)
  if (rounding == "floor" ? n > x : rounding == "round" && n - x >= 0.5) n--
  else if (rounding == "ceil" ? n < x : rounding == "round" && x - n >= 0.5) n++
  return n * n < 1e30 ? n : to_int(sprintf("%.0f", n))
}

function float_abs(x) {
  return x < 0 ? -x : x
}

function float_sum(list, size,    i, sum) {
  for (i = 1; i <= size; i++) sum += list[i]
  return finite(sum + 0)
}

function fixed(x, places) {
  if (places + 0 < 0 || places + 0 > 100) return fail("cannot write a number with " places " digits; give 0 to 100")
  return sprintf("%." places "f", x)
}

#: borrows sh2_awk_root
function math_sqrt(x) {
  return x < 0 ? fail(sprintf("%.15g has no square root", x)) : finite(root(x))
}

#: borrows sh2_awk_wide sh2_awk_powers
#: calls refuse
function math_log(x) {
  return x > 0 ? finite(logarithm(x)) : fail(sprintf("%.15g has no logarithm", x))
}

#: borrows sh2_awk_wide sh2_awk_powers
#: calls refuse
function math_pow(x, y) {
  return finite(power(x, y))
}
