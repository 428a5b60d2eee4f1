# shellcheck shell=sh
# Stand-ins for commands, for tests. Each is a script in a directory of its own.
# Those directories are on the PATH only while the program's own commands run, so the runtime never meets a mock.
# In a script with mocks, the compiler starts every command of the program through sh2_run, which turns to them.

# Records its arguments as one packed list of a packed list, and answers as it was told to.
# shellcheck disable=SC2016 # This is the text of another script.
sh2_mock_script='#!/bin/sh
here=${0%/*}/..
IFS= read -r PATH <"$here/path"
escape=$(printf "\036") mark=$(printf "\037") call=
for word; do
  case $word in *"$escape"* | *"$mark"*)
    word=$(printf "%s.\n" "$word" | LC_ALL=C sed "s/$escape/${escape}bb/g; s/$mark/${escape}ba/g")
    word=${word%.}
  esac
  call=$call$word${escape}a
done
printf %s "$call$mark" >>"$here/calls"
cat "$here/stdout"
cat "$here/stderr" >&2
exit "$(cat "$here/status")"'

# The directories of the mocks in force, latest first, each followed by a colon.
sh2_mocks=

# Set while there are mocks, except on the way from sh2_launch_mocked to a command.
sh2_minding_mocks=

# Stands in for the command $1, with stdout $2, stderr $3 and status $4, until sh2_leave.
#: needs cat chmod mkdir sed
sh2_mock() {
  case $1 in
    '' | . | .. | */*) sh2_fail 1 "cannot mock '$1': only a command that is found through PATH can be" || return ;;
  esac
  sh2_scratch || return
  set -- "$1" "$2" "$3" "$4" "$sh2_result"
  (sh2_write_mock "$@") || sh2_fail 1 "cannot write the mock of $1" || return
  # A search of the PATH would pass over a mock that cannot be started, and find the real command.
  case $5 in *:*) false ;; *) "$5/probe" 2>/dev/null ;; esac ||
    sh2_fail 1 "cannot mock $1: programs cannot be run from ${TMPDIR:-/tmp}; set TMPDIR to another directory" || return
  sh2_on_leave sh2_unmock "$sh2_mocks"
  sh2_mocks=$5/bin:$sh2_mocks sh2_minding_mocks=true
}

# Goes back to the mocks $1. A signal or an exit may have come while the present ones were in view.
sh2_unmock() {
  sh2_end_showing_mocks
  sh2_mocks=$1 sh2_minding_mocks=$1
  return 0
}

# Writes the mock that sh2_mock describes into the directory $5. It runs in a child.
sh2_write_mock() {
  mkdir -p "$5/bin" "$sh2_tmp/mocks" && sh2_write "$2" >"$5/stdout" && sh2_write "$3" >"$5/stderr" &&
    sh2_write "$4" >"$5/status" && sh2_write "$PATH" >"$5/path" && true >"$5/calls" &&
    sh2_write "$5" >"$sh2_tmp/mocks/$1" && sh2_write "$sh2_mock_script" >"$5/bin/$1" &&
    echo '#!/bin/sh' >"$5/probe" && chmod +x "$5/bin/$1" "$5/probe"
}

# Fills the list $1 with the calls of the latest mock of $2.
#: needs cat
sh2_mock_calls() {
  [ -f "$sh2_tmp/mocks/$2" ] || sh2_fail 1 "$2 has not been mocked" || return
  sh2_result=$(cat "$(cat "$sh2_tmp/mocks/$2")/calls")
  sh2_list_unpack "$1" "$sh2_result"
}

# Has the function $1 start the command $2..., or its mock. The mock is named by its path, which no builtin hides.
sh2_launch_mocked() {
  sh2_mock_launch=$1 sh2_minding_mocks=''
  shift
  if sh2_find_mock "${1-}"; then
    shift
    set -- "$sh2_mock_file" "$@"
  else
    # BusyBox may prefer its own forms of these, which would start its own utilities in turn.
    case ${1-} in sh | env | find | nice | nohup | setsid | timeout | xargs) set -- /usr/bin/env "$@" ;; esac
  fi
  PATH=$sh2_mocks$PATH
  "$sh2_mock_launch" "$@"
  sh2_hide_mocks
}

# Sets sh2_mock_file to the mock of the command $1, which may also be the path of the real one. Returns 1 without one.
sh2_find_mock() {
  case $1 in */*) (sh2_which "${1##*/}" && sh2_same_file "$1" "$sh2_result") || return 1 ;; esac
  set -- "${1##*/}" "$sh2_mocks"
  while [ -n "$2" ]; do
    sh2_mock_file=${2%%:*}/$1
    [ ! -f "$sh2_mock_file" ] || return 0
    set -- "$1" "${2#*:}"
  done
  return 1
}

# Stands for exec while there are mocks, whose files must last as long as the command.
sh2_exec_mocked() {
  [ -n "$sh2_mocks" ] || return 0
  sh2_run "$@"
  set -- "$?"
  sh2_depth=0
  exit "$1"
}

# Brings the mocks into view for shell code. Functions go before builtins and any PATH that the code may set.
sh2_show_mocks() {
  PATH=$sh2_mocks$PATH sh2_mock_functions='' sh2_mocks_left=$sh2_mocks
  while [ -n "$sh2_mocks_left" ]; do
    for sh2_mock_file in "${sh2_mocks_left%%:*}"/*; do
      sh2_mock_name=${sh2_mock_file##*/}
      case $sh2_mock_name in [0-9]* | *[!A-Za-z0-9_]* | command | eval | return | set | unset) continue ;; esac
      command eval "$sh2_mock_name() { sh2_run $sh2_mock_name \"\$@\"; }" 2>/dev/null &&
        sh2_mock_functions="$sh2_mock_functions $sh2_mock_name"
    done
    sh2_mocks_left=${sh2_mocks_left#*:}
  done
}

# Undoes sh2_show_mocks, and returns the status from before.
sh2_end_showing_mocks() {
  set -- "$?"
  [ -z "${sh2_mock_functions-}" ] || eval "unset -f $sh2_mock_functions"
  sh2_mock_functions=''
  sh2_hide_mocks
  return "$1"
}

# Takes the mocks off the PATH, which may have changed meanwhile, and returns the status from before.
sh2_hide_mocks() {
  set -- "$?"
  sh2_minding_mocks=$sh2_mocks
  [ -z "$sh2_mocks" ] ||
    case ${PATH-} in *"$sh2_mocks"*) PATH=${PATH%%"$sh2_mocks"*}${PATH#*"$sh2_mocks"} ;; esac
  return "$1"
}

# Runs a helper that looks for commands or runs shell code, with the mocks in view.
sh2_seeing_mocks() {
  sh2_show_mocks
  "$@"
  sh2_end_showing_mocks
}
