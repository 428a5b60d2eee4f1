# shellcheck shell=sh
# Integers are the shell's own. Floats are computed by awk.

# Sets sh2_result to the integer that the text $1 spells, or fails.
sh2_int() {
  sh2_result=$1
  case $1 in '' | *[!0123456789]* | 0?* | ???????????????????*) ;; *) return 0 ;; esac
  # It may have blanks, a sign, leading zeros or too many digits.
  case ${#1} in ????*) sh2_result='' ;; esac
  sh2_result=${sh2_result#"${sh2_result%%[!"$sh2_blanks"]*}"}
  sh2_result=${sh2_result%"${sh2_result##*[!"$sh2_blanks"]}"}
  sh2_int_digits=${sh2_result#[+-]}
  case $sh2_int_digits in '' | *[!0123456789]*) sh2_fail 1 "\"$1\" is not an integer" || return ;; esac
  sh2_int_digits=${sh2_int_digits#"${sh2_int_digits%%[!0]*}"}
  case $sh2_result in
    -*[!0]*) sh2_result=-$sh2_int_digits sh2_int_limit=1854775808 ;;
    *) sh2_result=${sh2_int_digits:-0} sh2_int_limit=1854775807 ;;
  esac
  # The limit is 9 223372036 854775807. Comparing in parts cannot overflow.
  case ${#sh2_int_digits}:$sh2_int_digits in
    ?:* | 1[0-8]:* | 19:[1-8]*) ;;
    19:9223372036*) [ "1${sh2_int_digits#??????????}" -le "$sh2_int_limit" ] ;;
    19:*) sh2_int_digits=${sh2_int_digits#9} && [ "1${sh2_int_digits%?????????}" -lt 1223372036 ] ;;
    *) false ;;
  esac || sh2_fail 1 "\"$1\" is too large for an integer"
}

# Sets sh2_result to $1 / $2. The processor would end the shell on the least integer divided by -1.
sh2_divide() {
  sh2_result=$1 sh2_divisor=$2
  case $2 in
    0) sh2_fail 1 'division by zero' ;;
    -1) sh2_result=$((0 - sh2_result)) ;;
    *) sh2_result=$((sh2_result / sh2_divisor)) ;;
  esac
}

# Sets sh2_result to $1 % $2. The processor would end the shell on the least integer divided by -1.
sh2_remainder() {
  sh2_result=$1 sh2_divisor=$2
  case $2 in
    0) sh2_fail 1 'division by zero' ;;
    -1) sh2_result=0 ;;
    *) sh2_result=$((sh2_result % sh2_divisor)) ;;
  esac
}

# Sets sh2_result to the integer $1 as a float. Up to 15 digits are one as they stand.
sh2_int_float() {
  case ${1#-} in
    ????????????????*) sh2_calculate 'x[1]' "$1" ;;
    *) sh2_result=$1 ;;
  esac
}

# Sets sh2_result to the float that the text $1 spells, or fails.
sh2_float() {
  sh2_trim "$1"
  set -- "$1" "${sh2_result#[+-]}" "${sh2_result%%[!-]*}"
  case $2 in
    '' | *[!0123456789.eE+-]* | [!0123456789.]* | . | .[eE]* | *[eE+-] | *[!eE][+-]* | *[.eE]*.* | *[eE]*[eE]*) false ;;
    *)
      # BusyBox awk reads 010 as octal, and the original awk reads 1e999 as 0.
      sh2_result=${2#"${2%%[!0]*}"}
      case $sh2_result in [123456789]*) ;; *) sh2_result=0$sh2_result ;; esac
      case $sh2_result in *[eE]*) ;; *.*) sh2_result=${sh2_result%"${sh2_result##*[!0]}"} ;; esac
      case $sh2_result in
        0 | 0.) sh2_result=0 ;;
        *[eE]* | ????????????????* | 0.0000*)
          sh2_calculate 'x[1]' "$3$sh2_result" && case $sh2_result:$2 in 0:*[123456789]*[eE][!-]*) false ;; esac
          ;;
        # Up to 15 digits in their shortest form are a float as they stand.
        *) sh2_result=$3${sh2_result%.} ;;
      esac
      ;;
  esac || sh2_fail 1 "\"$1\" is not a number"
}

# Sets sh2_result to the awk expression $1, in which x[1], x[2], ... are the floats $2...
#: needs awk
sh2_calculate() {
  sh2_calculate_tools=''
  sh2_calculate_tools=$sh2_awk_wide #: if $1 ~ power|logarithm|sine|tangent
  sh2_calculate_tools=$sh2_calculate_tools$sh2_awk_powers #: if $1 ~ power|logarithm
  sh2_calculate_tools=$sh2_calculate_tools$sh2_awk_angles #: if $1 ~ sine|tangent
  sh2_calculate_tools=$sh2_calculate_tools$sh2_awk_root #: if $1 ~ root
  sh2_result=$(LC_ALL=C awk -- "$sh2_calculate_tools"'
    function refuse(why) { print why; exit 1 }
    function divide(a, b) { return b ? a / b : refuse("division by zero") } #: if $1 ~ divide
    function remainder(a, b) { return b ? a % b : refuse("division by zero") } #: if $1 ~ remainder
    function finite(number) { printed(number); return number } #: if $1 ~ finite
    function absolute(number) { return number < 0 ? -number : number } #: if $1 ~ absolute
    function smaller(a, b) { return printed(b) < printed(a) ? b : a } #: if $1 ~ smaller
    function larger(a, b) { return printed(b) > printed(a) ? b : a } #: if $1 ~ larger
    #: if $1 ~ above_zero
    function above_zero(number, what, or_zero) {
      return number > 0 || or_zero && !number ? number : refuse((number ? sprintf("%.15g", number) : 0) " has no " what)
    }
    #: end
    #: if $1 ~ whole
    function whole(number, rounding,    cut) {
      if (number >= 9223372036854775808.0 || number < -9223372036854775808.0) refuse(sprintf("\"%.0f\" is too large for an integer", number))
      number -= cut = number - number % 1
      if (rounding == "round") return cut + (number >= 0.5) - (number <= -0.5)
      return cut + (rounding == "ceil" && number > 0) - (rounding == "floor" && number < 0)
    }
    #: end
    function printed(number) {
      if ((short = sprintf("%.15g", number)) ~ /[nN]/) refuse("the result is not a finite number")
      return short + 0
    }
    BEGIN {
      for (i = 2; i < ARGC; i++) x[i - 1] = substr(ARGV[i], index(ARGV[i], ":") + 1) + 0
      result = ('"$1"')
      if (printed(result) != result) printf "%s:%.17g", short, result
      else print (result ? short : 0)
    }' "$@") || sh2_fail "$?" "${sh2_result:-awk could not calculate}"
}

# Sets sh2_result to the float $1 as an integer. $2 is truncate, floor, ceil or round.
#: needs awk
sh2_whole() {
  sh2_result=${1#*:}
  case $sh2_result in
    *e+*) sh2_result=$(LC_ALL=C awk -v x="$sh2_result" 'BEGIN { printf "%.0f", x }') || exit ;;
    # So small a number rounds as a hundredth does.
    *e-*) sh2_result=${sh2_result%%[!-]*}0.01 ;;
  esac
  sh2_whole_exact=$sh2_result
  sh2_int "${sh2_whole_exact%.*}" || return
  #: if $2 ~ floor|ceil|round
  case $2:$sh2_whole_exact in
    floor:-*.* | round:-*.[56789]*) sh2_result=$((sh2_result - 1)) ;;
    ceil:[!-]*.* | round:[!-]*.[56789]*) sh2_result=$((sh2_result + 1)) ;;
  esac
  #: end
}

# Sets sh2_result to the float $1 without its sign.
sh2_float_abs() {
  case $1 in
    -*:*) sh2_result=${1%:*} && sh2_result=${sh2_result#-}:${1#*:-} ;;
    *) sh2_result=${1#-} ;;
  esac
}

# Sets sh2_result to the sum of the list of floats $1.
sh2_float_sum() {
  sh2_with_items "$1" sh2_awk '
    END { for (i = 1; i <= args; i++) sum += substr(arg[i], index(arg[i], ":") + 1); printf "%.17g", sum }'
  case $sh2_result in
    *[nN]*) sh2_fail 1 'the result is not a finite number' ;;
    *) sh2_calculate 'x[1]' "$sh2_result" ;;
  esac
}

# Tests whether the JSON value $1 is spelt with a point or an exponent.
sh2_json_has_fraction() {
  case $1 in *[.eE]*) ;; *) return 1 ;; esac
}

# For awk: decimal() takes a number apart, with no digit lost. Without its sign it is 0.DIGITS times ten to the power
# of POINT, and "digits" neither starts nor ends with a zero. It gives 0 for zero.
sh2_awk_decimal='
  function decimal(number,    part) {
    split(number, part, /[eE]/)
    # With ".0", BusyBox does not read 010 as octal.
    point = (part[2] ".0") + index(part[1] ".", ".")
    sub(/[.]/, "", part[1])
    point -= match(part[1], /[1-9](.*[1-9])?/); digits = substr(part[1], RSTART, RLENGTH)
    return RSTART
  }'

# For awk: magnitude() gives text that sorts as the number does without its sign. Zero is "".
sh2_awk_magnitude=$sh2_awk_decimal'
  function magnitude(number) { return decimal(number) ? sprintf("e%.0f:%s", 5e14 + point, digits) : "" }'

# Sets sh2_result to $1 as the status of a failure: within 255, and never 0.
sh2_failure_status() {
  sh2_result=$(($1 & 255 ? $1 & 255 : 1))
}
