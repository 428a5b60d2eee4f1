# shellcheck shell=sh
# Command lines. The compiler writes a loop over the words, with a case for each option and each operand.

# What messages call the script, and its task if it has one.
sh2_usage_name=${0##*/}

# How many operands have been read, whether `--` has, and what is wrong with the first bad operand.
sh2_operands=0 sh2_options_over='' sh2_problem=''

# Tells the user what is wrong with the command line, and exits.
sh2_bad_usage() {
  printf '%s\n' "$sh2_usage_name: $1" "Try '$sh2_usage_name --help' for more information." >&2
  exit 2
}

# Prints the help, in which $1 follows the script's name, and exits.
sh2_help() {
  printf '%s\n' "Usage: $sh2_usage_name$1"
  exit
}

# Reads the word $2, which is the first of $1 that are left, and is followed by $3. Returns 1 at the end.
# Sets sh2_option to an option's name, or to operand1, operand2 and so on, and sh2_used to the words to shift.
sh2_next_word() {
  sh2_left=$1 sh2_word=$2 sh2_following=$3 sh2_used=1
  if [ "$sh2_left" -eq 0 ]; then
    # A bad operand is refused only now, since --help may have followed it.
    [ -z "$sh2_problem" ] || sh2_bad_usage "$sh2_problem"
    return 1
  fi
  case $sh2_options_over$sh2_word in
    --) sh2_option=-- sh2_options_over=over ;;
    --?*=*) sh2_option=${sh2_word%%=*} ;;
    -[!0-9.]*) sh2_option=$sh2_word ;;
    *) sh2_operands=$((sh2_operands + 1)) sh2_option=operand$sh2_operands ;;
  esac
}

# What is still to be read of a word such as -qt5.
sh2_letters=

# Like sh2_next_word, but takes short options one letter at a time. Their word is used up with its last letter.
sh2_next_letter() {
  if [ -z "$sh2_letters" ]; then
    sh2_next_word "$@" || return
    case $sh2_option in -[A-Za-z]*) sh2_letters=${2#-} ;; *) return 0 ;; esac
  fi
  case $sh2_letters in [!A-Za-z]*) sh2_option=$2 && return 0 ;; esac
  sh2_option=-${sh2_letters%"${sh2_letters#?}"}
  sh2_letters=${sh2_letters#?}
  # As a long option would be written, for sh2_option_value.
  sh2_word=$sh2_option${sh2_letters:+=${sh2_letters#=}}
  case $sh2_letters in '') sh2_used=1 ;; =) sh2_used=0 sh2_word=$sh2_word= ;; *) sh2_used=0 ;; esac
}

# Makes an operand of every word that is left.
sh2_end_options() {
  sh2_options_over=over
}

# Refuses an operand's value that came from the environment, if it was bad.
sh2_refuse_bad_operand() {
  [ -z "$sh2_problem" ] || sh2_bad_usage "$sh2_problem"
}

# Refuses a word that the script has no use for. $1 lists its options.
sh2_other_word() {
  case $sh2_option in
    --) ;;
    -*) sh2_bad_usage "unknown option '$sh2_option' (options: $1)" ;;
    *) sh2_problem=${sh2_problem:-"unexpected argument '$sh2_word'"} ;;
  esac
}

# Refuses a command line with fewer operands than there are names in $1...
sh2_need_operands() {
  [ "$sh2_operands" -lt "$#" ] || return 0
  shift "$sh2_operands"
  sh2_bad_usage "missing $1"
}

# Sets sh2_result to the option's value: what follows its = or else the next word.
sh2_option_value() {
  sh2_letters='' sh2_used=1 #: if sh2_next_letter
  case $sh2_word in
    *=*) sh2_result=${sh2_word#*=} ;;
    *) sh2_result=$sh2_following sh2_used=2 ;;
  esac
  [ "$sh2_used" -le "$sh2_left" ] || sh2_bad_usage "$sh2_option needs a value"
}

# Sets sh2_result to whether the word turns on the flag --$1.
sh2_option_flag() {
  case $sh2_word in
    -[!-]*) sh2_result=true ;; #: if sh2_next_letter
    "--$1" | "--$1=true" | "--no-$1=false") sh2_result=true ;;
    "--no-$1" | "--no-$1=true" | "--$1=false") sh2_result=false ;;
    *) sh2_bad_usage "$sh2_option takes no value but true or false, not '${sh2_word#*=}'" ;;
  esac
}

# What the command line says to every question: --yes, --no or nothing.
sh2_answer=

# Keeps the answer $1, unless there is one already.
sh2_keep_answer() {
  sh2_answer=${sh2_answer:-$1}
}

# Takes the option as the answer.
sh2_option_answer() {
  [ "$sh2_word" = "$sh2_option" ] || sh2_bad_usage "$sh2_option takes no value"
  sh2_keep_answer "$sh2_option"
}

# Refuses the value $3 of the option or operand $1, which must be $2. An operand waits for the end of the words.
sh2_bad_value() {
  #: if $1 ~ ^[^-]
  case $1 in [!-]*) sh2_problem=${sh2_problem:-"$1 must be $2, not '$3'"} && return ;; esac
  #: end
  sh2_bad_usage "$1 must be $2, not '$3'"
}

# Sets sh2_result to the int $2, which was given for $1.
sh2_given_int() {
  sh2_int "$2" || sh2_bad_value "$1" 'an integer' "$2"
}

# Sets sh2_result to the float $2, which was given for $1.
sh2_given_float() {
  sh2_float "$2" || sh2_bad_value "$1" 'a number' "$2"
}

# Sets sh2_result to the bool $2, which was given for $1.
sh2_given_bool() {
  sh2_result=$2
  case $2 in true | false) ;; *) sh2_bad_value "$1" 'true or false' "$2" ;; esac
}
