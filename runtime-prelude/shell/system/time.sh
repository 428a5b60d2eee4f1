# shellcheck shell=sh
# The time module.

# Sets sh2_result to the time in UTC, as RFC 3339 spells it.
#: needs date
sh2_time_now() {
  sh2_utility 'read the clock' date -u +%Y-%m-%dT%H:%M:%SZ
}

# Sets sh2_result to the seconds since 1970.
#: needs date
sh2_time_unix() {
  sh2_utility 'read the clock' date +%s
}

# Sets sh2_result to the time $1 in the format $2, in UTC if $3 is true. The dot keeps final newlines.
#: needs date
sh2_time_format() {
  # From here on, $3 is empty for local time.
  set -- "$1" "+$2." "${3#false}"
  # BSD's date takes the seconds after -r.
  sh2_result=$(sh2_plainly date ${3:+"-u"} -d "@$1" "$2") ||
    sh2_result=$(sh2_plainly date ${3:+"-u"} -r "$1" "$2") ||
    { sh2_result='it is out of range' && sh2_utility_failed "format the time $1" date; } || return
  sh2_result=${sh2_result%.}
}

# Sets sh2_result to seconds since some fixed moment, as finely as this system tells them.
#: needs date
sh2_time_clock() {
  # The uptime does not jump when the clock is set.
  { IFS= read -r sh2_result </proc/uptime; } 2>/dev/null || sh2_utility 'read the clock' date +%s.%N || return
  sh2_result=${sh2_result%%[!0123456789.]*}
}

# Waits until $2 seconds after $1, when the last round was due, and sets sh2_result to that time.
# The first round has no $1. Of the rounds that are overdue, only the latest runs.
#: needs awk
sh2_time_tick() {
  case $2 in 0 | -*) sh2_fail 1 "cannot repeat every ${2%:*} seconds" || return ;; esac
  sh2_time_clock || return
  [ -n "$1" ] || return 0
  sh2_utility 'read the clock' awk -v last="$1" -v period="${2#*:}" -v now="$sh2_result" 'BEGIN {
    if (now < last) now = last
    due = last + period * (now - last < period ? 1 : int((now - last) / period))
    printf "%.6f %.3f", due, (due > now ? due - now : 0)
  }' || return
  set -- "${sh2_result% *}"
  sh2_time_sleep "${sh2_result#* }" && sh2_result=$1
}
