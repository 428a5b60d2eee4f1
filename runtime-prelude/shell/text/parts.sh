# shellcheck shell=sh
# Parts of a text, for code in which the compiler has put one call in the place of several.

# Sets sh2_result to what stands in $1 after the first $2, up to the next $3.
sh2_between() {
  case ${#1} in
    ????*) sh2_after_long "$1" "$2" && sh2_before_long "$sh2_result" "$3" ;;
    *)
      case $1 in *"$2"*) sh2_result=${1#*"$2"} ;; *) sh2_result='' ;; esac
      sh2_result=${sh2_result%%"$3"*}
      ;;
  esac
}

# Splits $1 at each $2. The other arguments are pairs of a field's place and the variable for it.
sh2_pick_fields() {
  #: if $2 ~ ^(?![!-~]$)
  sh2_split sh2_parts_ "$1" "$2"
  #: else
  sh2_split_char sh2_parts_ "$1" "$2"
  #: end
  sh2_assign_parts "$@"
}

# Sets the variables of the pairs from $3 on.
sh2_assign_parts() {
  while shift 2 && [ "$#" -gt 0 ]; do
    sh2_list_get sh2_parts_ "$1"
    eval "$2=\$sh2_result"
  done
}
