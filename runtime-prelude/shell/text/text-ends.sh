# shellcheck shell=sh
# Cutting text at its ends, or at the last of its separators. Long text goes to awk, as in text.sh.

# Sets sh2_result to $1 without the prefix $2. Without the test, a miss would try every length.
sh2_strip_prefix() {
  case $1 in "$2"*) sh2_result=${1#"$2"} ;; *) sh2_result=$1 ;; esac
}

# Sets sh2_result to $1 without the suffix $2. Without the test, a miss would try every length.
sh2_strip_suffix() {
  case $1 in *"$2") sh2_result=${1%"$2"} ;; *) sh2_result=$1 ;; esac
}

# Sets sh2_result to what stands before the last $2 in $1, or to all of it.
sh2_before_last() {
  case ${2:+${#1}} in ????*) sh2_cut_at_last "$1" "$2" before; return 0 ;; esac #: if sh2_awk long_text
  sh2_result=${1%"$2"*}
}

# Sets sh2_result to what follows the last $2 in $1, or to nothing.
sh2_after_last() {
  case ${2:+${#1}} in ????*) sh2_cut_at_last "$1" "$2" after; return 0 ;; esac #: if sh2_awk long_text
  case $1 in *"$2"*) sh2_result=${1##*"$2"} ;; *) sh2_result='' ;; esac
}

# Sets sh2_result to the side $3, "before" or "after", of the last $2 in the long text $1.
sh2_cut_at_last() {
  sh2_awk "$sh2_awk_cut"'END {
    n = cut(arg[1], arg[2], part)
    at = length(arg[1]) + 1
    if (n > 1) at -= length(part[n] arg[2])
    # The separator may overlap itself, and so start again within the last one that was cut out.
    while ((further = index(substr(arg[1], at + 1), arg[2]))) at += further
    printf "%s", (arg[3] == "before" ? substr(arg[1], 1, at - 1) : substr(arg[1], at + length(arg[2])))
  }' "$@"
}
