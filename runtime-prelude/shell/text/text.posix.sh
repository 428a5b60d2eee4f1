# shellcheck shell=sh
# Text operations that are hot enough to fill a list's variables themselves.

# Makes the list $1 hold the parts of $2 between each $3.
sh2_split() {
  case ${3:+${#2}} in
    '') sh2_chars "$1" "$2" ;;
    ????*) sh2_split_long "$@" ;;
    *)
      sh2_split_rest=$2 sh2_split_at=0
      while case $sh2_split_rest in *"$3"*) true ;; *) false ;; esac do
        eval "$1$sh2_split_at=\${sh2_split_rest%%\"\$3\"*}"
        sh2_split_rest=${sh2_split_rest#*"$3"} sh2_split_at=$((sh2_split_at + 1))
      done
      eval "$1$sh2_split_at=\$sh2_split_rest $1=$((sh2_split_at + 1))"
      ;;
  esac
}
