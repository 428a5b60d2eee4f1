# shellcheck shell=sh
# Comparing JSON values by what they mean. Numbers are compared exactly, whatever their size.

# Sets sh2_result to -1, 0 or 1, as the JSON number $1 is less than, equal to or greater than $2.
sh2_json_compare() {
  case ${1#-}:${2#-} in
    *[!0123456789]*:* | *:*[!0123456789]* | ??????????*:* | *:??????????*) sh2_json_compare_any "$@" ;;
    *) sh2_result=$((($1 > $2) - ($1 < $2))) ;;
  esac
}

# The same for numbers that are not small integers.
sh2_json_compare_any() {
  sh2_json_decimal "$1" || return
  set -- "$2" "$sh2_json_sign" "$sh2_json_point" "$sh2_json_digits"
  sh2_json_decimal "$1" || return
  sh2_compare "$4" "$sh2_json_digits"
  sh2_result=$(($2 != sh2_json_sign ? $2 - sh2_json_sign : $2 * ($3 != sh2_json_point ? $3 - sh2_json_point : sh2_result)))
  sh2_result=$(((sh2_result > 0) - (sh2_result < 0)))
}

# Tests whether the JSON value $1 is the optional number $2, or a string of just its digits.
sh2_json_is_number() {
  case ${2:+$1} in
    '') [ "$1" = null ] || [ "$1" = '""' ] ;;
    [0123456789-]*) sh2_json_compare "$@" && [ "$sh2_result" = 0 ] ;;
    *) [ "$1" = "\"$2\"" ] ;;
  esac
}

# Sets sh2_result to the JSON value $1. A number is rounded to the 15 digits at which floats compare.
sh2_json_rounded() {
  sh2_result=$1
  case $1 in
    [0123456789-]???????????????*)
      sh2_awk 'END { short = sprintf("%.15g", arg[1]); printf "%s", (short ~ /^-?0$|[nN]/ ? arg[1] : short) }' "$1"
      ;;
  esac
}

# Whether sh2_json_equal rounds fractions.
sh2_equal_rounds=

# Tests whether the JSON values $1 and $2 are equal, with each fraction rounded as a float is.
sh2_json_equal_as_floats() {
  sh2_equal_rounds=true
  sh2_json_equal "$@"
  set -- "$?"
  sh2_equal_rounds=''
  return "$1"
}

# Tests whether the JSON values $1 and $2 are equal. Pairs of parts wait in a list, so any depth will do.
sh2_json_equal() {
  [ "$1" != "$2" ] || return 0
  case $1 in \"* | [tfn]*) return 1 ;; esac
  sh2_list_set sh2_equal_ "$1" "$2"
  sh2_equal_at=0
  while sh2_list_get sh2_equal_ "$sh2_equal_at"; do
    set -- "$sh2_result"
    sh2_list_item sh2_equal_ "$((sh2_equal_at + 1))"
    [ "$1" = "$sh2_result" ] || sh2_json_alike "$1" "$sh2_result" || return
    sh2_equal_at=$((sh2_equal_at + 2))
  done
}

# Tests whether the differently spelt values $1 and $2 can be equal, and adds their parts to the list sh2_equal_.
sh2_json_alike() {
  case $2 in
    \[*) case $1 in \[*) sh2_json_with_parts "$1" sh2_list_set sh2_json_parts_ ;; *) return 1 ;; esac ;;
    \{*) case $1 in \{*) sh2_json_with_parts "$1" sh2_json_file_members ;; *) return 1 ;; esac ;;
    [0123456789-]*) case $1 in [0123456789-]*) sh2_json_compare_parts "$@" ;; *) return 1 ;; esac ;;
    *) return 1 ;;
  esac
  case $2 in
    \[*) sh2_json_with_parts "$2" sh2_json_pair_items ;;
    \{*) sh2_json_with_parts "$2" sh2_json_pair_members ;;
    *) [ "$sh2_result" = 0 ] ;;
  esac
}

# Compares the numbers $1 and $2 for sh2_json_equal.
sh2_json_compare_parts() {
  #: if sh2_json_equal_as_floats
  case $sh2_equal_rounds:$1$2 in
    true:*[.eE]*)
      sh2_json_rounded "$1" && set -- "$sh2_result" "$2"
      sh2_json_rounded "$2" && set -- "$1" "$sh2_result"
      ;;
  esac
  #: end
  sh2_json_compare "$@"
}

# Pairs the parts $@ with those in the list sh2_json_parts_. Returns 1 if their numbers differ.
sh2_json_pair_items() {
  sh2_list_length sh2_json_parts_
  [ "$sh2_result" = "$#" ] || return 1
  sh2_pair_at=0
  for sh2_pair_part; do
    sh2_list_item sh2_json_parts_ "$sh2_pair_at"
    [ "$sh2_result" = "$sh2_pair_part" ] || sh2_list_push sh2_equal_ "${sh2_result%?}" "${sh2_pair_part%?}"
    sh2_pair_at=$((sh2_pair_at + 1))
  done
}

# A map for work in progress. It starts with no keys.
sh2_json_map_=0

# Makes the map sh2_json_map_ hold the members $@, under their keys as JSON spells them.
sh2_json_file_members() {
  sh2_map_clear sh2_json_map_
  for sh2_pair_part; do
    sh2_json_member "${sh2_pair_part%?}"
    sh2_json_key=${sh2_json_key#?}
    sh2_map_put sh2_json_map_ "${sh2_json_key%?}" "$sh2_json_value"
  done
}

# Pairs the members $@ with those in the map sh2_json_map_. Returns 1 if their keys differ.
sh2_json_pair_members() {
  sh2_list_length sh2_json_map_
  [ "$sh2_result" = "$#" ] || return 1
  for sh2_pair_part; do
    sh2_json_member "${sh2_pair_part%?}"
    sh2_json_key=${sh2_json_key#?}
    sh2_map_get sh2_json_map_ "${sh2_json_key%?}" || return
    [ "$sh2_result" = "$sh2_json_value" ] || sh2_list_push sh2_equal_ "$sh2_result" "$sh2_json_value"
  done
}

# Tests whether the JSON value $2 is an item of the array $1, a key of the object or a part of the text.
# If $3 is true, fractions are compared as floats.
sh2_json_contains() {
  sh2_among_value=$2 sh2_among_test=sh2_json_equal
  [ "$3" = false ] || sh2_among_test=sh2_json_equal_as_floats #: if $3 ~ true
  case $1 in
    \[*) sh2_json_with_parts "$1" sh2_json_among ;;
    \{*)
      sh2_json_open "$1"
      sh2_json_text "$2" && sh2_json_from_text "$sh2_result" || return
      case $sh2_json_opened in *"$sh2_json_mark$sh2_result:"*) ;; *) return 1 ;; esac
      ;;
    *)
      sh2_json_text "$1" && set -- "$sh2_result" "$2" && sh2_json_text "$2" || return
      case $1 in *"$sh2_result"*) ;; *) return 1 ;; esac
      ;;
  esac
}

# Tests whether sh2_among_value equals one of the parts $@.
sh2_json_among() {
  for sh2_among_part; do
    if "$sh2_among_test" "$sh2_among_value" "${sh2_among_part%?}"; then return 0; fi
  done
  return 1
}

# Makes the list $1 hold the index of each item of the JSON array $2 that equals no earlier one.
sh2_json_firsts() {
  sh2_json_plain "$2"
  sh2_awk "$sh2_awk_json_nodes$sh2_awk_magnitude"'
    END {
      # Equal nodes get the same number, which for an object comes from the sorted numbers of its members.
      for (i = n = json_nodes(arg[1]); i > 1; i--) {
        text = value[i] ~ /^[-0-9]/ ? magnitude(value[i]) : value[i]
        if (value[i] ~ /^-/ && text != "") text = "-" text
        parts = 0
        for (node = i + 1; node <= last[i]; node = last[node] + 1) {
          for (at = ++parts; text == "{" && at > 1 && part[at - 1] < number[node]; at--) part[at] = part[at - 1]
          part[at] = number[node]
        }
        text = key[i] text join(part, 1, parts, ",")
        number[i] = (text in numbers) ? numbers[text] : (numbers[text] = ++count)
      }
      for (i = 2; i <= n; i = last[i] + 1) { if (!seen[number[i]]++) printf "%d\037", items; items++ }
    }' "$sh2_result"
  sh2_list_unpack "$1" "$sh2_result"
}
