# shellcheck shell=sh
# Text operations that are hot enough to fill a list's variables themselves.

# Makes the list $1 hold the parts of $2 between each $3.
sh2_split() {
  [ -n "$3" ] || { sh2_chars "$1" "$2"; return 0; } #: if $3 ~ ^$
  case ${#2} in ????*) sh2_split_long "$@"; return 0 ;; esac
  sh2_split_rest=$2 sh2_split_at=0
  while case $sh2_split_rest in *"$3"*) ;; *) false ;; esac do
    eval "$1$sh2_split_at=\${sh2_split_rest%%\"\$3\"*}"
    sh2_split_rest=${sh2_split_rest#*"$3"} sh2_split_at=$((sh2_split_at + 1))
  done
  eval "$1$sh2_split_at=\$sh2_split_rest $1=$((sh2_split_at + 1))"
}

# Makes the list $1 hold the parts of $2 between each $3, which is one ASCII character and no blank.
sh2_split_char() {
  sh2_ifs=$IFS IFS=$3$3 sh2_split_at=-1
  set -f
  # Shells disagree about an empty last field, so the dot makes one more in all of them.
  # shellcheck disable=SC2034 # eval reads it.
  for sh2_split_part in $2$3.; do eval "$1$((sh2_split_at += 1))=\$sh2_split_part"; done
  set +f
  eval "IFS=\$sh2_ifs $1=$sh2_split_at"
}
