# shellcheck shell=sh
# The path module. Paths are text here: nothing looks at the disk.

# Sets sh2_result to the path $1 without the slashes at its end.
sh2_path_trim() {
  sh2_result=${1%"${1##*[!/]}"}
}

# Sets sh2_result to the last part of the path $1.
sh2_path_name() {
  sh2_path_trim "$1"
  sh2_result=${sh2_result##*/}
}

# Sets sh2_result to the last part of the path $1, without its extension.
sh2_path_stem() {
  sh2_path_name "$1"
  case $sh2_result in *[!.]*.*) sh2_result=${sh2_result%.*} ;; esac
}

# Sets sh2_result to the extension of the path $1, without the dot.
sh2_path_ext() {
  sh2_path_name "$1"
  case $sh2_result in
    *[!.]*.*) sh2_result=${sh2_result##*.} ;;
    *) sh2_result='' ;;
  esac
}

# Sets sh2_result to the directory that holds the path $1.
sh2_path_parent() {
  sh2_path_trim "$1"
  sh2_path_trim "${sh2_result%"${sh2_result##*/}"}"
  case $1 in
    /*) sh2_result=${sh2_result:-/} ;;
    *) sh2_result=${sh2_result:-.} ;;
  esac
}

# Sets sh2_result to the path $1 without empty parts, "." and each ".." that follows a name.
sh2_path_normalize() {
  sh2_result='' sh2_normalize_rest=$1/
  while [ -n "$sh2_normalize_rest" ]; do
    sh2_normalize_part=${sh2_normalize_rest%%/*} sh2_normalize_rest=${sh2_normalize_rest#*/}
    case $sh2_normalize_part/${sh2_result##*/} in
      /* | ./*) ;;
      ../ | ../..) case $1 in [!/]*) sh2_result=$sh2_result/.. ;; esac ;;
      ../*) sh2_result=${sh2_result%/*} ;;
      *) sh2_result=$sh2_result/$sh2_normalize_part ;;
    esac
  done
  case $1 in
    /*) sh2_result=${sh2_result:-/} ;;
    *) sh2_result=${sh2_result#/} && sh2_result=${sh2_result:-.} ;;
  esac
}

# Sets sh2_result to the path $1, from the root.
sh2_path_absolute() {
  case $1 in
    /*) sh2_path_normalize "$1" ;;
    *) sh2_path_normalize "$PWD/$1" ;;
  esac
}
