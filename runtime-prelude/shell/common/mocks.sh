# shellcheck shell=sh
# Stand-ins for commands, for tests. Each is a script in a directory of its own, at the front of PATH.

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

# Stands in for the command $1, with stdout $2, stderr $3 and status $4, until sh2_leave.
#: needs cat chmod mkdir sed
sh2_mock() {
  case $1 in '' | . | .. | */*) sh2_fail 1 "cannot mock '$1': only a command that is found through PATH can be" || return ;; esac
  sh2_scratch || return
  set -- "$1" "$2" "$3" "$4" "$sh2_result"
  sh2_real_path=${sh2_real_path-$PATH}
  sh2_unmocked sh2_write_mock "$@" || sh2_fail 1 "cannot write the mock of $1" || return
  sh2_with_env PATH "$5/bin:$PATH"
}

# Runs a command in a subshell that sees no mock.
sh2_unmocked() (
  PATH=$sh2_real_path "$@"
)

# Writes the mock that sh2_mock describes into the directory $5.
sh2_write_mock() {
  mkdir -p "$5/bin" "$sh2_tmp/mocks" && cd "$5" && sh2_write "$2" >stdout && sh2_write "$3" >stderr &&
    sh2_write "$4" >status && sh2_write "$PATH" >path && : >calls && sh2_write "$5" >"$sh2_tmp/mocks/$1" &&
    sh2_write "$sh2_mock_script" >"bin/$1" && chmod +x "bin/$1"
}

# Fills the list $1 with the calls of the latest mock of $2.
sh2_mock_calls() {
  [ -f "$sh2_tmp/mocks/$2" ] || sh2_fail 1 "$2 has not been mocked" || return
  sh2_result=$(sh2_unmocked cat "$(sh2_unmocked cat "$sh2_tmp/mocks/$2")/calls")
  sh2_list_unpack "$1" "$sh2_result"
}
