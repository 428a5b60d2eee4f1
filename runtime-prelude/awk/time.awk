# Reading dates.

# Gives the seconds since 1970 of a text that is RFC 3339 or YYYY-MM-DD.
function time_parse(text,    full, part, zone, year, month, days, minute) {
  full = length(text) == 10 ? text "T00:00:00Z" : text
  if (full !~ /^[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9][Tt ][0-9][0-9]:[0-9][0-9]:[0-9][0-9]([.][0-9]+)?([Zz]|[-+]([01][0-9]|2[0-3]):[0-5][0-9])$/)
    return fail("\"" text "\" is not a date; write 2031-04-17, 2031-04-17T09:30:00Z or 2031-04-17T09:30:00+02:00")
  zone = full ~ /[Zz]$/ ? "+00:00" : substr(full, length(full) - 5)
  year = decimal_at(full, 1, 4); month = decimal_at(full, 6, 2); days = decimal_at(full, 9, 2)
  minute = decimal_at(full, 12, 2) * 60 + decimal_at(full, 15, 2)
  minute -= (zone ~ /^-/ ? -1 : 1) * (decimal_at(zone, 2, 2) * 60 + decimal_at(zone, 5, 2))
  # Only the last minute of a day in UTC can have a leap second.
  if (month < 1 || month > 12 || days < 1 || days > days_in_month(year, month) || full ~ /^...........(2[4-9]|[3-9]|...[6-9])/ ||
      decimal_at(full, 18, 2) > ((minute + 1) % 1440 ? 59 : 60))
    return fail("\"" text "\" is not a date: there is no such day or time")
  # Years start in March, so that a leap day comes last, and count from the year -400, so that none is negative.
  year += 400 - (month < 3); month = (month + 9) % 12
  days += year * 365 + int(year / 4) - int(year / 100) + int(year / 400) + int((153 * month + 2) / 5)
  # By that count, 1 January 1970 is day 865566.
  return ((days - 865566) * 1440 + minute) * 60 + decimal_at(full, 18, 2)
}

# With ".0", BusyBox does not read 010 as octal.
function decimal_at(text, at, size) {
  return (substr(text, at, size) ".0") + 0
}

function days_in_month(year, month) {
  return month == 2 ? 28 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)) : 30 + (month + (month > 7)) % 2
}
