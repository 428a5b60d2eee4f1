# shellcheck shell=sh
# The math module. BusyBox's awk may be built without ^, log() and the rest, so they are computed from series.

# For awk: arithmetic on the number H + L. It has twice a float's digits, so that H ends up correctly rounded.
sh2_awk_wide='
  function load(high, low) { H = high; L = low }
  function settle(high, low) { H = high + low; L = low - (H - high) }
  function add(high, low,    sum, part) {
    sum = H + high; part = sum - H
    settle(sum, H - (sum - part) + (high - part) + L + low)
  }
  function upper_half(x,    big) { big = 134217729 * x; return big - (big - x) }
  function times(high, low,    a, b) {
    a = upper_half(H); b = upper_half(high)
    settle(H * high, a * b - H * high + a * (high - b) + (H - a) * b + (H - a) * (high - b) + H * low + L * high)
  }
  function over(high, low,    a, b) {
    a = H; b = L; load(-a / high, 0); times(high, low); add(a, b)
    settle(a / high, H / high)
  }
  function add_times(n, high, low,    a, b) { a = H; b = L; load(n, 0); times(high, low); add(a, b) }
  function nearest(x) { return int(x < 0 ? x - 0.5 : x + 0.5) }'

# For awk: root() is the square root, by Newton's method. A last step with the exact square rounds it correctly.
sh2_awk_root='
  function root(number,    guess, better, high, low) {
    if (!number) return 0
    for (guess = number + 1; (better = guess / 2 + number / guess / 2) < guess;) guess = better
    high = 134217729 * guess; high -= high - guess; low = guess - high
    return guess + (number - high * high - 2 * high * low - low * low) / (2 * guess)
  }'

# For awk: logarithms and powers. Factors of 2 are taken out first, so that the series are short.
sh2_awk_powers='
  function add_log2(n) { add_times(n, 0.6931471805599453, 2.3190468138462996e-17) }
  function logarithm(x,    twos, n, high, low) {
    for (; x > 1.5; twos++) x /= 2
    for (; x < 0.75 && twos > -1100; twos--) x *= 2
    load(x, 0); add(1, 0); high = H; low = L
    load(x - 1, 0); over(high, low); high = H; low = L
    load(1, 0)
    for (n = 41; n > 1; n -= 2) { times(high, low); times(high, low); times(n - 2, 0); over(n, 0); add(1, 0) }
    times(2 * high, 2 * low); add_log2(twos)
    return H
  }
  function power(x, y,    twos, n, high, low) {
    if (x == 0) return y < 0 ? refuse("division by zero") : y == 0
    if (x < 0 && y * y < 1e32 && y != int(y)) refuse("a negative number has no fractional power")
    if (x < 0) return (y * y < 1e32 && y % 2 ? -1 : 1) * power(-x, y)
    if ((n = y * logarithm(x)) > 710) refuse("the result is not a finite number")
    if (n < -746 || n == 0) return n == 0
    times(y, 0); add_log2(-(twos = nearest(H / 0.6931471805599453))); high = H; low = L
    load(1, 0)
    for (n = 25; n; n--) { times(high, low); over(n, 0); add(1, 0) }
    for (; twos > 0; twos--) H *= 2
    for (; twos < 0; twos++) H /= 2
    return H
  }'

# For awk: sine(x, 0) is the sine, and sine(x, 1), a quarter turn on, the cosine.
sh2_awk_angles='
  function sine(x, quarters,    n, high, low) {
    if (x * x > 1e30) refuse("the angle is too large to be exact")
    load(x, 0); n = nearest(x / 1.5707963267948966)
    add_times(-n, 1.5707963267948966, 0); add_times(-n, 6.123233995736766e-17, -1.4973849048591698e-33)
    quarters = ((quarters + n) % 4 + 4) % 4; high = H; low = L
    load(1, 0)
    for (n = 31 - quarters % 2; n > 1; n -= 2) { times(high, low); times(high, low); over(n - n * n, 0); add(1, 0) }
    if (quarters % 2 == 0) times(high, low)
    if (quarters > 1) load(-H, -L)
    return H
  }
  function tangent(x,    high, low) { high = sine(x, 1); low = L; sine(x, 0); over(high, low); return H }'

# Sets sh2_result to $1 to the power of $2.
sh2_math_pow() {
  sh2_calculate 'power(x[1], x[2])' "$1" "$2"
}

# Sets sh2_result to the square root of $1.
sh2_math_sqrt() {
  case $1 in
    -*) sh2_fail 1 "${1%:*} has no square root" ;;
    *) sh2_calculate 'root(x[1])' "$1" ;;
  esac
}

# Sets sh2_result to the natural logarithm of $1.
sh2_math_log() {
  case $1 in
    0 | -*) sh2_fail 1 "${1%:*} has no logarithm" ;;
    *) sh2_calculate 'logarithm(x[1])' "$1" ;;
  esac
}

# Sets sh2_result to the sine of $1.
sh2_math_sin() {
  sh2_calculate 'sine(x[1], 0)' "$1"
}

# Sets sh2_result to the cosine of $1.
sh2_math_cos() {
  sh2_calculate 'sine(x[1], 1)' "$1"
}

# Sets sh2_result to the tangent of $1.
sh2_math_tan() {
  sh2_calculate 'tangent(x[1])' "$1"
}

# Sets sh2_result to a random integer from $1 to $2. A seed in a variable would repeat in every child process.
#: needs od
sh2_math_random() {
  [ "$1" -le "$2" ] || sh2_fail 1 "there is no number from $1 to $2" || return
  while sh2_utility 'get a random number' od -An -N8 -td8 /dev/urandom; do
    sh2_random_bits=$((sh2_result))
    if [ "$(($2 - $1 + 1 > 0))" = 1 ]; then
      sh2_random_bits=$((sh2_random_bits % ($2 - $1 + 1)))
      sh2_result=$((sh2_random_bits + (sh2_random_bits < 0 ? $2 + 1 : $1)))
      return 0
    fi
    # The range is too wide to count, so at least half of all integers are in it.
    sh2_result=$sh2_random_bits
    [ "$sh2_result" -lt "$1" ] || [ "$sh2_result" -gt "$2" ] || return 0
  done
  return 1
}
