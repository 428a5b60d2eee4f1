# shellcheck shell=sh
# Reading dates, with no help from date, whose options for that differ on every system.

# Sets sh2_result to the seconds since 1970 of $1, which is RFC 3339 or YYYY-MM-DD.
sh2_time_parse() {
  case $1 in ??????????) set -- "$1" "${1}T00:00:00Z" ;; *) set -- "$1" "$1" ;; esac
  sh2_bytewise sh2_date_parts "$2" ||
    sh2_fail 1 "\"$1\" is not a date; write 2031-04-17, 2031-04-17T09:30:00Z or 2031-04-17T09:30:00+02:00" || return
  sh2_date_seconds || sh2_fail 1 "\"$1\" is not a date: there is no such day or time"
}

# Cuts the time $1 into sh2_year, sh2_month and so on, or returns 1. The shell must be matching bytes.
sh2_date_parts() {
  case $1 in
    [0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9][Tt\ ][0-9][0-9]:[0-9][0-9]:[0-9][0-9]*) ;;
    *) return 1 ;;
  esac
  sh2_zone=${1#???????????????????}
  # A fraction of a second is dropped.
  case $sh2_zone in .[0-9]*) sh2_zone=${sh2_zone#.} && sh2_zone=${sh2_zone#"${sh2_zone%%[!0-9]*}"} ;; esac
  case $sh2_zone in
    [Zz]) sh2_zone=+00:00 ;;
    [+-][01][0-9]:[0-5][0-9] | [+-]2[0-3]:[0-5][0-9]) ;;
    *) return 1 ;;
  esac
  sh2_ifs=$IFS IFS='-:.Zz+'
  # shellcheck disable=SC2086 # It is split into its numbers.
  set -- ${sh2_zone#?} ${1%%[Tt ]*} ${1#*[Tt ]}
  IFS=$sh2_ifs
  # With a 1 before it, a number that starts with 0 is not octal.
  sh2_year=$((1$3 - 10000)) sh2_month=$((1$4 - 100)) sh2_day=$((1$5 - 100))
  sh2_hour=$((1$6 - 100)) sh2_minute=$((1$7 - 100)) sh2_second=$((1$8 - 100))
  case $sh2_zone in -*) sh2_offset=-1 ;; *) sh2_offset=1 ;; esac
  sh2_offset=$((sh2_offset * ((1$1 - 100) * 60 + 1$2 - 100)))
}

# Sets sh2_result to the seconds since 1970 of those parts. Returns 1 if the calendar or the clock lacks them.
sh2_date_seconds() {
  case $sh2_month in
    1 | 3 | 5 | 7 | 8 | 10 | 12) sh2_days=31 ;;
    4 | 6 | 9 | 11) sh2_days=30 ;;
    2) sh2_days=$((28 + (sh2_year % 4 == 0 && (sh2_year % 100 != 0 || sh2_year % 400 == 0)))) ;;
    *) return 1 ;;
  esac
  [ "$((sh2_day >= 1 && sh2_day <= sh2_days && sh2_hour < 24 && sh2_minute < 60))" = 1 ] || return 1
  sh2_minute=$((sh2_hour * 60 + sh2_minute - sh2_offset))
  # Only the last minute of a day in UTC can have a leap second.
  [ "$sh2_second" -lt "$(((sh2_minute + 1) % 1440 == 0 ? 61 : 60))" ] || return 1
  # Years start in March, so that a leap day comes last, and count from the year -400, so that none is negative.
  sh2_year=$((sh2_year + 400 - (sh2_month < 3))) sh2_month=$(((sh2_month + 9) % 12))
  sh2_days=$((sh2_year * 365 + sh2_year / 4 - sh2_year / 100 + sh2_year / 400 + (153 * sh2_month + 2) / 5 + sh2_day))
  # By that count, 1 January 1970 is day 865566.
  sh2_result=$((((sh2_days - 865566) * 1440 + sh2_minute) * 60 + sh2_second))
}

# Sets sh2_result to the milliseconds since 1970.
#: needs date
sh2_time_millis() {
  sh2_utility 'read the clock' date +%s.%N || return
  case $sh2_result in *.[0-9]*) ;; *)
    # The date of BusyBox and of older BSDs has no %N. Alpine's shell has a clock of its own, and macOS has Perl.
    # shellcheck disable=SC3028 # It is used only where it has the right time.
    case ${EPOCHREALTIME-} in
      "${sh2_result%.*}"[.,][0-9][0-9][0-9]*) sh2_result=$EPOCHREALTIME ;;
      *) sh2_result=$(perl -MTime::HiRes=time -e 'printf "%.6f", time' 2>/dev/null || echo "${sh2_result%.*}.000") ;;
    esac
    ;;
  esac
  set -- "${sh2_result%%[.,]*}" "${sh2_result#*[.,]}"
  sh2_result=$1${2%"${2#???}"}
}
