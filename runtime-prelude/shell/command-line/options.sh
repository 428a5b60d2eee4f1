# shellcheck shell=sh
# Command lines. The compiler writes a loop with one case for each option, and these do the rest.

# Starts on the words of the list $1, from place $2. $3 is the task that they are for, if any.
sh2_options_begin() {
  sh2_words_list=$1 sh2_words_at=$2 sh2_usage_name="${0##*/}${3:+ $3}" sh2_options_over='' sh2_operand_at=0
  sh2_list_set sh2_operands_
}

# Tells the user what is wrong with the command line, and exits.
sh2_bad_usage() {
  printf '%s: %s\n' "$sh2_usage_name" "$1" >&2
  printf "Try '%s --help' for more information.\n" "$sh2_usage_name" >&2
  exit 2
}

# Sets sh2_option to the next option, putting operands aside. Returns 1 at the end.
sh2_option_next() {
  while sh2_list_get "$sh2_words_list" "$sh2_words_at"; do
    sh2_words_at=$((sh2_words_at + 1)) sh2_option=$sh2_result sh2_option_given=''
    case $sh2_options_over$sh2_option in
      --) sh2_options_over=over ;;
      --?*=*)
        sh2_option_given="=${sh2_option#*=}" sh2_option=${sh2_option%%=*}
        return 0
        ;;
      -[!0-9.]*) return 0 ;;
      *) sh2_list_push sh2_operands_ "$sh2_option" ;;
    esac
  done
  return 1
}

# Sets sh2_result to the option's value: what follows its = or else the next word.
sh2_option_value() {
  sh2_result=${sh2_option_given#=}
  [ -z "$sh2_option_given" ] || return 0
  sh2_list_get "$sh2_words_list" "$sh2_words_at" || sh2_bad_usage "$sh2_option needs a value"
  sh2_words_at=$((sh2_words_at + 1))
}

# Sets sh2_result to $1, which is what the flag alone means. --flag=false means the opposite.
sh2_option_flag() {
  case $1:$sh2_option_given in
    true: | true:=true | false:=false) sh2_result=true ;;
    false: | false:=true | true:=false) sh2_result=false ;;
    *) sh2_bad_usage "$sh2_option takes no value but true or false, not '${sh2_option_given#=}'" ;;
  esac
}

# What the command line says to every question: --yes, --no or nothing.
sh2_answer=

# Keeps the answer $1, unless there is one already.
sh2_keep_answer() {
  sh2_answer=${sh2_answer:-$1}
}

# Takes the option in sh2_option as the answer.
sh2_option_answer() {
  [ -z "$sh2_option_given" ] || sh2_bad_usage "$sh2_option takes no value"
  sh2_keep_answer "$sh2_option"
}

# Sets sh2_result to the answer.
sh2_given_answer() {
  sh2_result=$sh2_answer
}

# Sets sh2_result to the int $2, which was given for $1.
sh2_given_int() {
  sh2_int "$2" || sh2_bad_usage "$1 must be an integer, not '$2'"
}

# Sets sh2_result to the float $2, which was given for $1.
sh2_given_float() {
  sh2_float "$2" || sh2_bad_usage "$1 must be a number, not '$2'"
}

# Sets sh2_result to the bool $2, which was given for $1.
sh2_given_bool() {
  case $2 in
    true | false) sh2_result=$2 ;;
    *) sh2_bad_usage "$1 must be true or false, not '$2'" ;;
  esac
}

# Tells whether an operand is left.
sh2_has_operand() {
  sh2_list_get sh2_operands_ "$sh2_operand_at"
}

# Sets sh2_result to the next operand, which is called $1.
sh2_operand() {
  sh2_has_operand || sh2_bad_usage "missing $1"
  sh2_operand_at=$((sh2_operand_at + 1))
}

# Refuses an operand that is left.
sh2_operands_end() {
  ! sh2_has_operand || sh2_bad_usage "unexpected argument '$sh2_result'"
}

# Sets sh2_result to a question that offers the one of the names in $2 that is nearest to $1, if any is near.
#: needs awk
sh2_near_miss() {
  sh2_result=$(printf '%.40s\n%s\n' "$1" "$2" | LC_ALL=C awk '
    function least(a, b) { return a < b ? a : b }
    function distance(a, b,    i, j, d) {
      for (i = 0; i <= length(a); i++)
        for (j = 0; j <= length(b); j++) {
          if (i * j == 0) { d[i, j] = i + j; continue }
          d[i, j] = least(least(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (substr(a, i, 1) != substr(b, j, 1)))
          if (i > 1 && j > 1 && substr(a, i - 1, 2) == substr(b, j, 1) substr(b, j - 1, 1))
            d[i, j] = least(d[i, j], d[i - 2, j - 2] + 1)
        }
      return d[length(a), length(b)]
    }
    NR == 1 { word = $0 }
    { count = split($0, names, " ") }
    END {
      limit = length(word) < 6 ? 2 : 3
      for (n = 1; n <= count; n++) {
        cost = length(word) > 3 && index(names[n], word) == 1 ? 1 : distance(word, names[n])
        if (cost < limit) { best = names[n]; limit = cost }
      }
      if (best != "") printf "; did you mean %s?", best
    }')
}

# Refuses the option in sh2_option. $1 names the real ones.
sh2_unknown_option() {
  sh2_near_miss "$sh2_option" "$1"
  sh2_bad_usage "unknown option '$sh2_option'$sh2_result"
}
