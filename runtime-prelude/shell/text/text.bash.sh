# shellcheck shell=bash
# Text operations for which Bash has an expansion of its own.

# Sets sh2_result to $1 with $3 in place of every $2.
sh2_replace() {
  case ${2:+${#1}} in
    '') sh2_result=$1 ;;
    ????*) sh2_replace_long "$@" ;;
    # The inner quotes keep & literal in Bash 5.2. Outer ones would leave them in the result before 4.3.
    *) sh2_result=${1//"$2"/"$3"} ;;
  esac
}

# Makes the list $1 hold the parts of $2 between each $3.
sh2_split() {
  if [[ $3 && ${#2} -lt 1000 && $2 != *[*?[\\\($'\037']* ]]; then
    # Splitting at $3 itself would merge a run of blanks.
    # shellcheck disable=SC2034 # eval reads it.
    local IFS=$'\037' sh2_split_text=${2//"$3"/$'\037'}$'\037'
    eval "$1=(\$sh2_split_text)"
  else
    sh2_split_any "$@"
  fi
}

# The same for any text: it may be long, or hold marks or the characters of patterns.
sh2_split_any() {
  if [[ ! $3 ]]; then
    sh2_chars "$1" "$2"
  elif [[ ${#2} -ge 1000 || $2 == *["$sh2_marks"]* ]]; then
    sh2_split_long "$@"
  else
    sh2_list_unpack "$1" "${2//"$3"/$sh2_mark}$sh2_mark"
  fi
}

# Sets sh2_result to the part of the ASCII text $1 that sh2_slice_bounds chose.
sh2_slice_ascii() {
  sh2_result=${1:sh2_slice_from:sh2_slice_count}
}
