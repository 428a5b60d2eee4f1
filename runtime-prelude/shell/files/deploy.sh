# shellcheck shell=sh
# fs.deploy checks every path, then drafts every file, and only then renames the drafts.
# Each change is pushed on the undo stack before it is made, so a failure or a signal takes all of them back.

# Writes the map of files $2 below the directory $3, and makes the list $1 hold their names.
# $4 says what to do about a file that exists. Nothing is written if $5 is true.
sh2_fs_deploy() {
  #: if $4 ~ ^(?!(fail|overwrite|append|skip)$)
  case $4 in
    fail | overwrite | append | skip) ;;
    *) sh2_fail 1 "existing is \"fail\", \"overwrite\", \"append\" or \"skip\", not \"$4\"" || return ;;
  esac
  #: end
  [ -n "$3" ] || sh2_fail 1 'cannot deploy: the root is empty' || return #: if $3 ~ ^$
  sh2_deploy_names=$1 sh2_deploy_files=$2 sh2_deploy_root=$3 sh2_deploy_existing=$4
  sh2_list_set "$1"
  sh2_list_set sh2_deploy_paths_
  sh2_map_clear sh2_deploy_kinds_
  sh2_with_items "$2" sh2_deploy_each sh2_deploy_check || return
  [ "$5" != true ] || return 0 #: if $5 ~ ^true$

  sh2_guard
  sh2_drafts=''
  set -- "$sh2_depth"
  sh2_with_items "$sh2_deploy_names" sh2_deploy_each sh2_deploy_draft &&
    sh2_with_items sh2_deploy_paths_ sh2_deploy_each sh2_deploy_rename
  set -- "$1" "$?"
  sh2_hold_signals
  while [ "$sh2_depth" -gt "$1" ]; do
    if [ "$2" -eq 0 ]; then sh2_leave || set -- "$1" "$2" 1; else sh2_abandon; fi
  done
  sh2_release_signals
  return "${3:-$2}"
}

# Calls the function $1 with each of the other arguments and its position, until a call fails.
sh2_deploy_each() {
  sh2_deploy_step=$1 sh2_deploy_at=0
  shift
  for sh2_deploy_item; do
    "$sh2_deploy_step" "$sh2_deploy_item" "$sh2_deploy_at" || return
    sh2_deploy_at=$((sh2_deploy_at + 1))
  done
}

# Fails because the name in hand cannot be deployed, for the reason $1.
sh2_deploy_refuse() {
  sh2_fail 1 "cannot deploy \"$sh2_deploy_item\" in \"$sh2_deploy_root\": $1"
}

# Checks the name $1, and lists it and its path unless it is to be skipped.
sh2_deploy_check() {
  sh2_path_normalize "$1"
  case $1 in /*) sh2_deploy_refuse 'the path is absolute' || return ;; esac
  case $sh2_result in .. | ../*) sh2_deploy_refuse 'the path leaves the root' || return ;; esac
  case /$1 in */ | */. | */..) sh2_deploy_refuse 'the path does not name a file' || return ;; esac
  set -- "$1" "${sh2_deploy_root%/}/$sh2_result"
  sh2_deploy_claim "$sh2_result" file || return
  if [ -e "$2" ] || [ -h "$2" ]; then
    [ "$sh2_deploy_existing" != skip ] || return 0
    [ "$sh2_deploy_existing" != fail ] || sh2_deploy_refuse 'it already exists' || return
    [ -f "$2" ] || sh2_deploy_refuse 'it is not a regular file' || return
  fi
  sh2_follow_links "$2" || return
  sh2_list_push "$sh2_deploy_names" "$1"
  sh2_list_push sh2_deploy_paths_ "$sh2_result"
  sh2_deploy_check_place "$sh2_result"
}

# Notes that the path $1 is to be a file or directory, as $2 says. Fails if another name wants it too.
sh2_deploy_claim() {
  if sh2_map_get sh2_deploy_kinds_ "$1"; then
    [ "$sh2_result $2" = 'directory directory' ] || sh2_deploy_refuse "another path also needs \"$1\""
  else
    sh2_map_put sh2_deploy_kinds_ "$1" "$2"
    case $1 in */*) sh2_deploy_claim "${1%/*}" directory ;; esac
  fi
}

# Fails unless the nearest thing above the path $1 is a directory, and no link has led it out of the root.
sh2_deploy_check_place() {
  sh2_path_parent "$1"
  until [ -e "$sh2_result" ] || [ -h "$sh2_result" ] || [ "$sh2_result" = . ]; do sh2_path_parent "$sh2_result"; done
  [ -d "$sh2_result" ] || sh2_deploy_refuse "\"$sh2_result\" is not a directory" || return
  [ -d "$sh2_deploy_root" ] || return 0
  until sh2_same_file "$sh2_result" "$sh2_deploy_root"; do
    [ -d "$sh2_result/.." ] || sh2_deploy_refuse 'permission denied' || return
    ! sh2_same_file "$sh2_result" / || sh2_deploy_refuse 'a link leads out of the root' || return
    sh2_result=$sh2_result/..
  done
}

# Writes draft number $2, of the name $1, and creates the directory that it will go to.
sh2_deploy_draft() {
  sh2_list_item sh2_deploy_paths_ "$2"
  set -- "$1" "$2" "$sh2_result"
  sh2_deploy_make_parent "$3" || return
  [ -n "$sh2_drafts" ] || sh2_open_drafts "$3" || return
  sh2_map_get "$sh2_deploy_files" "$1"
  sh2_replaced=$3 sh2_draft=$sh2_drafts/$2
  sh2_make_draft sh2_write_draft "$3" "$sh2_result" "$sh2_deploy_existing"
}

# Runs the utility $2... in order to do $1, as a short step that a signal must not cut in two.
sh2_steadily() {
  sh2_hold_signals
  sh2_result=$(sh2_fork && trap '' HUP INT TERM && shift && LC_ALL=C exec "$@" 2>&1 </dev/null) ||
    sh2_utility_failed "$@"
  set -- "$?"
  sh2_release_signals
  return "$1"
}

# Creates the directories above the path $1.
#: needs mkdir
sh2_deploy_make_parent() {
  sh2_path_parent "$1"
  set -- "$sh2_result"
  [ -d "$1" ] || [ "$1" = . ] || sh2_deploy_make_parent "$1" || return
  [ ! -d "$1" ] || return 0
  sh2_on_leave sh2_deploy_remove_dir "$1"
  sh2_steadily "create the directory \"$1\"" mkdir -- "$1"
}

# Removes the new directory $1, if $4 says that the deployment did not finish.
#: needs rmdir
sh2_deploy_remove_dir() {
  [ -z "$4" ] || [ ! -d "$1" ] || sh2_steadily "remove \"$1\"" rmdir -- "$1"
}

# Puts draft number $2 in the place of the file $1, and keeps the old file among the drafts.
#: needs cp ln mv
sh2_deploy_rename() {
  set -- "$1" "$sh2_drafts/$2"
  # Not every file system has hard links.
  [ ! -e "$1" ] || sh2_steadily "write \"$1\"" ln -- "$1" "$2.old" ||
    sh2_steadily "write \"$1\"" cp -p -- "$1" "$2.old" || return
  sh2_on_leave sh2_deploy_put_back "$1" "$2.old"
  sh2_steadily "write \"$1\"" mv -f -- "$2" "$1"
}

# Makes the file $1 what it was, if $4 says that the deployment did not finish. $2 is the old file, if there was one.
#: needs mv rm
sh2_deploy_put_back() {
  if [ -z "$4" ] || sh2_same_file "$1" "$2"; then
    return 0
  elif [ ! -e "$2" ]; then
    sh2_steadily "remove \"$1\"" rm -f -- "$1"
  elif ! sh2_steadily "put back \"$1\", whose old content is in \"$2\"" mv -f -- "$2" "$1"; then
    (true >"${2%/*}/keep") 2>/dev/null
    return 1
  fi
}
