# shellcheck shell=sh
# The fs module: one utility for each job, with its complaint as the failure's message.

# Copies the file or directory $1 to $2. With -f, cp replaces what it cannot open, such as a program that is running.
#: needs cp
sh2_fs_copy() {
  #: if $1 ~ ^/(dev|proc)/ $2 ~ ^/(dev|proc)/
  if sh2_is_stream "$1" || sh2_is_stream "$2"; then
    sh2_pour "$1" "$2"
    return
  fi
  #: end
  sh2_name_directory "$1"
  sh2_perform "copy \"$1\" to \"$2\"" cp -RHf -- "$sh2_result" "$2"
}

# Sets sh2_result to the path $1, without the slashes after a directory. With them, BSD's cp would take what the
# directory holds, and its mv the directory behind a link.
sh2_name_directory() {
  sh2_path_trim "$1"
  [ -d "$sh2_result" ] || sh2_result=$1
}

# Moves $1 to $2.
#: needs mv
sh2_fs_move() {
  #: if $1 ~ ^/(dev|proc)/ $2 ~ ^/(dev|proc)/
  #: needs rm
  # mv would replace or take away the name of a stream.
  if sh2_is_stream "$1" || sh2_is_stream "$2"; then
    sh2_pour "$1" "$2" && { sh2_is_stream "$1" || sh2_perform "remove \"$1\"" rm -f -- "$1"; }
    return
  fi
  #: end
  sh2_name_directory "$1"
  sh2_perform "move \"$1\" to \"$2\"" mv -f -- "$sh2_result" "$2"
}

# Makes $2 a link to $1. Given a directory, ln would put the link inside it.
#: needs ln
sh2_fs_symlink() {
  [ ! -d "$2" ] || sh2_fail 1 "cannot create the link \"$2\": File exists" || return
  sh2_perform "create the link \"$2\"" ln -s -- "$1" "$2"
}

# Removes $1, with all that it holds if $2 is true.
#: needs rm
sh2_fs_remove() {
  # With a slash at its end, a link would stand for the directory behind it.
  sh2_path_trim "$1"
  #: if $1 ~ ^\.*$|/
  [ -n "$1" ] || sh2_fail 1 'refusing to remove "": the path is empty' || return
  [ -h "$sh2_result" ] || ! sh2_same_file "$1" / ||
    sh2_fail 1 "refusing to remove \"$1\": it is the root directory" || return
  #: end
  case $2 in
    true) sh2_perform "remove \"$1\"" rm -rf -- "$sh2_result" ;; #: if $2 ~ ^true$
    #: if $2 ~ ^false$
    #: needs rmdir
    false)
      sh2_remover='rm'
      [ ! -d "$sh2_result" ] || [ -h "$sh2_result" ] || sh2_remover='rmdir'
      sh2_perform "remove \"$1\"" "$sh2_remover" -- "$sh2_result"
      ;;
    #: end
  esac
}

# Tests whether the paths $1 and $2 lead to one file.
sh2_same_file() {
  # shellcheck disable=SC3013 # POSIX has had this test since 2024, and the shells long before.
  [ "$1" -ef "$2" ]
}

# Creates the directory $1 and those above it.
#: needs mkdir
sh2_fs_mkdir() {
  [ -d "$1" ] || sh2_perform "create the directory \"$1\"" mkdir -p -- "$1"
}

# Makes the list $1 hold the names in the directory $2, sorted.
sh2_fs_list() {
  [ -d "$2" ] || sh2_fail 1 "cannot list \"$2\": no such directory" || return
  { [ -r "$2" ] && [ -x "$2" ]; } || sh2_fail 1 "cannot list \"$2\": permission denied" || return
  sh2_list_set "$1"
  for sh2_fs_entry in "$2"/* "$2"/.[!.]* "$2"/..?*; do
    if [ -e "$sh2_fs_entry" ] || [ -h "$sh2_fs_entry" ]; then sh2_list_push "$1" "${sh2_fs_entry##*/}"; fi
  done
  sh2_sort_paths "$1"
}

# Sets sh2_result to the size of $1, and sh2_fs_letters to its type and mode as ls spells them.
# Unlike stat, ls is the same everywhere.
#: needs ls
sh2_fs_inspect() {
  [ -e "$1" ] || sh2_fail 1 "cannot inspect \"$1\": no such file" || return
  sh2_result=$(export LS_BLOCK_SIZE=1 && sh2_plainly ls -dlnL -- "$1") ||
    sh2_utility_failed "inspect \"$1\"" ls || return
  sh2_fs_letters=${sh2_result%% *}
  # The size is the fifth column.
  sh2_result=${sh2_result#* [0-9]* [0-9]* [0-9]* }
  sh2_result=${sh2_result#"${sh2_result%%[! ]*}"}
  case $sh2_fs_letters in -*) sh2_result=${sh2_result%% *} ;; *) sh2_result=0 ;; esac
}

# Sets sh2_result to the size of the file $1 in bytes.
sh2_fs_size() {
  [ ! -d "$1" ] || sh2_fail 1 "cannot measure \"$1\": it is a directory" || return
  sh2_fs_inspect "$1"
}

# Sets sh2_result_* to the kind, size, mode and time of last change of $1.
#: needs date
sh2_fs_stat() {
  sh2_fs_inspect "$1" || return
  sh2_result_size=$sh2_result
  case $1 in /*) ;; *) set -- "./$1" ;; esac
  sh2_utility "inspect \"$1\"" date -r "$1" +%s || return
  sh2_result_modified=$sh2_result
  case $sh2_fs_letters in -*) sh2_result_kind='file' ;; d*) sh2_result_kind=directory ;; *) sh2_result_kind=other ;; esac
  sh2_octal_mode "${sh2_fs_letters#?}"
  sh2_result_mode=$sh2_result
}

# Sets sh2_result to the mode $1, such as rwxr-x---, in octal.
sh2_octal_mode() {
  sh2_result='' sh2_mode_special=0
  for sh2_mode_bit in 4 2 1; do
    sh2_mode_digit=0
    case $1 in r*) sh2_mode_digit=4 ;; esac
    case $1 in ?w*) sh2_mode_digit=$((sh2_mode_digit + 2)) ;; esac
    case $1 in ??[xst]*) sh2_mode_digit=$((sh2_mode_digit + 1)) ;; esac
    case $1 in ??[sStT]*) sh2_mode_special=$((sh2_mode_special + sh2_mode_bit)) ;; esac
    sh2_result=$sh2_result$sh2_mode_digit
    set -- "${1#???}"
  done
  sh2_result=${sh2_mode_special#0}$sh2_result
}

# Sets sh2_result to what the link $1 points to.
sh2_fs_read_link() {
  [ -h "$1" ] || sh2_fail 1 "cannot read the link \"$1\": there is no such link" || return
  sh2_link_target "$1"
}

# The same for what is known to be a link. The dot keeps newlines at the end of its target.
#: needs readlink
sh2_link_target() {
  sh2_result=$(sh2_plainly readlink -n -- "$1" && echo .) ||
    sh2_utility_failed "read the link \"$1\"" readlink || return
  sh2_result=${sh2_result%.}
}

# Sets sh2_result to the path $1, or to the end of the chain of links that starts there.
sh2_follow_links() {
  sh2_result=$1 sh2_links_left=40
  while [ -h "$sh2_result" ]; do
    [ "$((sh2_links_left -= 1))" -gt 0 ] || sh2_fail 1 "cannot follow \"$1\": its links form a loop" || return
    sh2_link_dir=${sh2_result%"${sh2_result##*/}"}
    sh2_link_target "$sh2_result" || return
    case $sh2_result in /*) ;; *) sh2_result=$sh2_link_dir$sh2_result ;; esac
  done
}

# Gives $1 the mode $2.
#: needs chmod
sh2_fs_chmod() {
  sh2_perform "change the mode of \"$1\" to $2" chmod -- "$2" "$1"
}

# Sets sh2_result to a new private file in the scratch directory.
sh2_fs_temp_file() {
  sh2_scratch || return
  true >>"$sh2_tmp/lent" #: if sh2_exec
  (umask 077 && true >"$sh2_result") || sh2_fail 1 'cannot create a temporary file'
}

# Sets sh2_result to a new private directory in the scratch directory.
#: needs mkdir
sh2_fs_temp_dir() {
  sh2_scratch || return
  true >>"$sh2_tmp/lent" #: if sh2_exec
  mkdir -m 700 "$sh2_result" || sh2_fail "$?" 'cannot create a temporary directory'
}
