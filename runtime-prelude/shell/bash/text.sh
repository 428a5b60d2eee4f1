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
