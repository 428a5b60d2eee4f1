# shellcheck shell=sh
# The math module. Arguments are checked first, because awks differ in what they make of a bad one.

# Sets sh2_result to $1 to the power of $2.
sh2_math_pow() {
  sh2_calculate 'x1 == 0 ? (x2 < 0 ? refuse("division by zero") : x2 == 0) : \
    x1 < 0 && x2 % 1 ? refuse("a negative number has no fractional power") : \
    (size = x2 * log(x1 < 0 ? -x1 : x1)) > 709.782712893384 ? refuse("the result is not a finite number") : \
    size < -745 ? 0 : x1 ^ x2' "$1" "$2"
}

# Sets sh2_result to the square root of $1.
sh2_math_sqrt() {
  case $1 in
    -*) sh2_fail 1 "${1%:*} has no square root" ;;
    *) sh2_calculate 'sqrt(x1)' "$1" ;;
  esac
}

# Sets sh2_result to the natural logarithm of $1.
sh2_math_log() {
  case $1 in
    0 | -*) sh2_fail 1 "${1%:*} has no logarithm" ;;
    *) sh2_calculate 'log(x1)' "$1" ;;
  esac
}

# Sets sh2_result to the sine of $1.
sh2_math_sin() {
  sh2_calculate 'sin(x1)' "$1"
}

# Sets sh2_result to the cosine of $1.
sh2_math_cos() {
  sh2_calculate 'cos(x1)' "$1"
}

# Sets sh2_result to the tangent of $1.
sh2_math_tan() {
  sh2_calculate 'sin(x1) / cos(x1)' "$1"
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
