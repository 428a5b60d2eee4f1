# Integers. An int is a number or its digits. awk is exact up to 2^53, so one of over 15 digits is always kept as
# digits, and is worked on in two halves of 32 bits. As in the shell, a result wraps around at 64 bits.

function to_int(text,    digits, sign) {
  if (text ~ /^[1-9][0-9]*$/ && length(text) < 16) return text + 0
  if (text !~ /^[ \t-\r]*[-+]?[0-9]+[ \t-\r]*$/ || length(text) > 999) return fail("\"" text "\" is not an integer")
  if (!match(text, /[1-9][0-9]*/)) return 0
  digits = substr(text, RSTART, RLENGTH); sign = index(text, "-") ? "-" : ""
  return fits_int(sign, digits) ? sign digits : fail("\"" text "\" is too large for an integer")
}

function fits_int(sign, digits) {
  return length(digits) < 19 || length(digits) == 19 && digits "" <= "922337203685477580" (sign == "" ? 7 : 8)
}

# Gives a number that is below, at or above zero, as a is below, at or above b.
function compare_ints(a, b) {
  if (a - b || a * a < 1e30 || a "" == b "") return a - b
  return (length(a) != length(b) ? length(a) > length(b) : a "" > b "") == (a + 0 > 0) ? 1 : -1
}

function plus(a, b,    x, y) {
  if (a * a < 1e30 && b * b < 1e30) return a + b
  halves(a, x); halves(b, y)
  return from_halves(x[1] + y[1], x[0] + y[0])
}

function minus(a, b,    x, y) {
  if (a * a < 1e30 && b * b < 1e30) return a - b
  halves(a, x); halves(b, y)
  return from_halves(x[1] - y[1], x[0] - y[0])
}

function multiply(a, b,    x, y, upper) {
  if (a * b * a * b < 1e30) return a * b
  halves(a, x); halves(b, y)
  upper = int(x[0] / 65536) * y[0]
  return from_halves(low_product(x[1], y[0]) + low_product(x[0], y[1]) + int(upper / 65536), upper % 65536 * 65536 + x[0] % 65536 * y[0])
}

# Gives a number whose last 32 bits are those of the product of two halves.
function low_product(a, b) {
  return int(a / 65536) * b % 65536 * 65536 + a % 65536 * b
}

function divide(a, b) {
  if (b == 0) return fail("division by zero")
  return a * a < 1e30 ? int(a / b) : long_division(a, b, 0)
}

function remainder(a, b) {
  if (b == 0) return fail("division by zero")
  return a * a < 1e30 ? a % b : long_division(a, b, 1)
}

# Divides a bit at a time. The bits of a move into "rest" from the top, and those of the quotient take their place.
function long_division(a, b, gives_rest,    x, y, rest, i, sign) {
  halves(substr(a, 1 + (a + 0 < 0)), x); halves(substr(b, 1 + (b + 0 < 0)), y)
  for (i = 0; i < 64; i++) {
    carry_over(x, 2 * x[1], 2 * x[0])
    carry_over(rest, 2 * rest[1], 2 * rest[0] + x[2])
    if (rest[1] < y[1] || rest[1] == y[1] && rest[0] < y[0]) continue
    carry_over(rest, rest[1] - y[1], rest[0] - y[0]); x[0]++
  }
  sign = (gives_rest ? a : a * b) + 0 < 0 ? -1 : 1
  return gives_rest ? from_halves(sign * rest[1], sign * rest[0]) : from_halves(sign * x[1], sign * x[0])
}

# Sets half[1] and half[0] to the two halves of high * 2^32 + low, and half[2] to what is left above them.
function carry_over(half, high, low) {
  half[0] = (low % 4294967296 + 4294967296) % 4294967296
  high += (low - half[0]) / 4294967296
  half[1] = (high % 4294967296 + 4294967296) % 4294967296
  half[2] = (high - half[1]) / 4294967296
}

function halves(number, half,    sign, i) {
  sign = number + 0 < 0 ? -1 : 1
  half[1] = half[0] = 0
  for (i = 1 + (sign < 0); i <= length(number); i++) carry_over(half, 10 * half[1], 10 * half[0] + sign * substr(number, i, 1))
}

function from_halves(high, low,    half, sign, digits) {
  carry_over(half, high, low)
  if (half[1] >= 2147483648) { sign = "-"; carry_over(half, -half[1], -half[0]) }
  do {
    low = half[1] % 10 * 4294967296 + half[0]
    digits = (low % 10) digits; half[1] = int(half[1] / 10); half[0] = int(low / 10)
  } while (half[1] || half[0])
  return sign digits
}

function low_byte(number) {
  return (remainder(number, 256) + 256) % 256
}

# The status of a failure is never 0.
function status_of_failure(number) {
  return low_byte(number) ? low_byte(number) : 1
}
