# shellcheck shell=sh
# Finding files by pattern. Directories are listed with * and names tested with case, because
# shells differ in what else they expand, and find cannot portably report a newline in a name.

# Runs the search $@ on bytes, unless its pattern $4 counts characters. In a UTF-8 locale, Bash 3.2 finds nothing
# in a directory whose name is not UTF-8.
sh2_search() {
  case $4 in *[?[]*) "$@" ;; *) sh2_bytewise "$@" ;; esac
}

# Makes the list $1 hold the paths that match the pattern $2, sorted.
sh2_glob() {
  sh2_list_set "$1"
  case $2 in
    '') ;;
    \*\* | */\*\*) sh2_search sh2_glob_below "$1" '' "$2/*" ;;
    *) sh2_search sh2_glob_below "$1" '' "$2" ;;
  esac
  sh2_sort_paths "$1"
}

# Makes the list $1 hold the paths that the shell expands the pattern $2 to.
sh2_expand() {
  sh2_list_set "$1"
  sh2_ifs=$IFS IFS=''
  for sh2_glob_path in $2; do
    if [ -e "$sh2_glob_path" ] || [ -h "$sh2_glob_path" ]; then sh2_list_add "$1" "$sh2_glob_path"; fi
  done
  IFS=$sh2_ifs
}

# Does as sh2_expand does, with the paths in the order of their bytes.
sh2_glob_stars() {
  sh2_bytewise sh2_expand "$@"
}

# Adds to the list $1 the paths that start with $2 and go on as the pattern $3.
sh2_glob_below() {
  set -- "$1" "$2" "$3" "${3%%/*}"
  case $4 in
    \*\*)
      sh2_glob_below "$1" "$2" "${3#*/}"
      for sh2_glob_path in "$2"*; do
        if [ -d "$sh2_glob_path" ] && [ ! -h "$sh2_glob_path" ]; then
          sh2_glob_below "$1" "$sh2_glob_path/" "$3"
        fi
      done
      ;;
    *[*?[\\]*)
      for sh2_glob_path in "$2"* "$2".*; do
        case ${sh2_glob_path##*/} in . | ..) continue ;; .*) [ "${4#.}" != "$4" ] || continue ;; esac
        if sh2_name_matches "${sh2_glob_path##*/}" "$4"; then sh2_glob_found "$1" "$sh2_glob_path" "$3"; fi
      done
      ;;
    *) sh2_glob_found "$1" "$2$4" "$3" ;;
  esac
}

# Goes on from the path $2, which matches the first part of the pattern $3.
sh2_glob_found() {
  case $3 in
    */*) if [ -d "$2/" ]; then sh2_glob_below "$1" "$2/" "${3#*/}"; fi ;;
    *) if [ -e "$2" ] || [ -h "$2" ]; then sh2_list_add "$1" "$2"; fi ;;
  esac
}

# Tests whether the name $1 matches the shell pattern $2.
sh2_name_matches() {
  # shellcheck disable=SC2254 # $2 is meant as a pattern.
  case $1 in $2) ;; *) return 1 ;; esac
}

# Makes the list $1 hold the files below $2 whose names match $3, sorted.
sh2_find_files() {
  sh2_list_set "$1"
  [ -d "$2" ] || sh2_fail 1 "cannot search \"$2\": no such directory" || return
  #: if sh2_find0
  sh2_search sh2_find_below "$1" "${2%/}/" "$3" "${4-f}" "${5:--1}" && sh2_sort_paths "$1"
  #: else
  sh2_search sh2_find_below "$1" "${2%/}/" "$3" && sh2_sort_paths "$1"
  #: end
}

# The same for paths of the kind $4, which is f for files, d for directories or empty for any.
# $5 is the greatest depth, or -1.
sh2_find0() {
  sh2_find_files "$@"
}

# Adds to the list $1 what the search finds in the directory $2, which ends in a slash. Links are not followed.
sh2_find_below() {
  [ "$5" -ne 0 ] || return 0 #: if sh2_find0
  { [ -r "$2" ] && [ -x "$2" ]; } || sh2_fail 1 "cannot search \"${2%/}\": permission denied" || return
  for sh2_find_path in "$2"* "$2".[!.]* "$2"..?*; do
    #: if sh2_find0
    if [ -h "$sh2_find_path" ]; then sh2_find_kind=other
    elif [ -f "$sh2_find_path" ]; then sh2_find_kind=f
    elif [ -d "$sh2_find_path" ]; then sh2_find_kind=d
    elif [ -e "$sh2_find_path" ]; then sh2_find_kind=other
    else continue
    fi
    if [ "${4:-$sh2_find_kind}" = "$sh2_find_kind" ] && sh2_name_matches "${sh2_find_path##*/}" "$3"; then
      sh2_list_add "$1" "$sh2_find_path"
    fi
    [ "$sh2_find_kind" != d ] || sh2_find_below "$1" "$sh2_find_path/" "$3" "$4" "$(($5 - 1))" || return
    #: else
    [ ! -h "$sh2_find_path" ] || continue
    if [ -d "$sh2_find_path" ]; then
      sh2_find_below "$1" "$sh2_find_path/" "$3" || return
    elif [ -f "$sh2_find_path" ] && sh2_name_matches "${sh2_find_path##*/}" "$3"; then
      sh2_list_add "$1" "$sh2_find_path"
    fi
    #: end
  done
}
