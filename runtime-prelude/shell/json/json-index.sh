# shellcheck shell=sh
# A JSON value is its compact text, with strings spelt as JSON.stringify spells them. An indexed
# container has a mark before each of its parts, which occurs nowhere inside them, so the shell can
# split it. Any other container is indexed when it is first opened.

# The bytes that index JSON, one for each depth. JSON text never holds them.
sh2_json_marks=$(printf '\2\3\4\5\6\7\10\16\17\20\21\22\23\24\25\26\27\30\31\32\34\35')

# Sets sh2_result to the JSON value $1 without its marks.
sh2_json_plain() {
  sh2_ifs=$IFS IFS=$sh2_json_marks
  set -f
  # shellcheck disable=SC2086 # It is split at the marks.
  set -- $1
  set +f
  IFS=''
  sh2_result="$*" IFS=$sh2_ifs
}

# Sets sh2_json_opened to the container $1, indexed, and sh2_json_mark to its mark.
sh2_json_open() {
  case $1 in
    ?["$sh2_json_marks"]* | '[]' | '{}') sh2_json_opened=$1 ;;
    *) sh2_json_index "$1" ;;
  esac
  sh2_json_mark=${sh2_json_opened%%[!\[\{"$sh2_json_marks"]*}
  sh2_json_mark=${sh2_json_mark#?}
  sh2_json_mark=${sh2_json_mark%%[!"$sh2_json_marks"]*}
}

# The container that was last indexed, before and after.
sh2_json_before='' sh2_json_after=''

# Sets sh2_json_opened to the container $1 with new marks. After a plain copy of sh2_result, ShellCheck would
# take the quotes that another helper puts there for a mistake in sh2_json_with_parts (SC2089).
sh2_json_index() {
  #: if built_json
  if [ "$1" != "$sh2_json_before" ]; then
    sh2_json_plain "$1"
    case ${#sh2_result} in
      ? | ?? | [12]??) sh2_bytewise sh2_json_index_short "$sh2_result" "${sh2_json_marks%"${sh2_json_marks#?}"}" ;;
      *) sh2_json_index_long "$sh2_result" ;;
    esac
    sh2_json_before=$1 sh2_json_after=${sh2_result-}
  fi
  sh2_json_opened=$sh2_json_after
  #: else
  # It lay deeper in a parsed text than there are marks.
  sh2_json_parse "$1" && sh2_json_opened=${sh2_result-}
  #: end
}

# Sets sh2_result to the short container $1, with the mark $2 before each of its parts.
sh2_json_index_short() {
  sh2_result='' sh2_index_rest=$1 sh2_index_depth=0 sh2_index_quoted=0
  while [ -n "$sh2_index_rest" ]; do
    case $sh2_index_rest in
      \\*) sh2_index_token=${sh2_index_rest%"${sh2_index_rest#??}"} ;;
      # musl has no escapes inside brackets, so the closing one comes first.
      [][\{\},\"]*) sh2_index_token=${sh2_index_rest%"${sh2_index_rest#?}"} ;;
      *) sh2_index_token=${sh2_index_rest%%[][\{\},\"\\]*} ;;
    esac
    sh2_result=$sh2_result$sh2_index_token sh2_index_rest=${sh2_index_rest#"$sh2_index_token"}
    case $sh2_index_quoted$sh2_index_token in
      ?\") sh2_index_quoted=$((!sh2_index_quoted)) ;;
      0\[ | 0\{) sh2_index_depth=$((sh2_index_depth + 1)) ;;
      0\] | 0\}) sh2_index_depth=$((sh2_index_depth - 1)) ;;
    esac
    case $sh2_index_quoted$sh2_index_depth$sh2_index_token in 01[\[\{,]) sh2_result=$sh2_result$2 ;; esac
  done
}

# Sets sh2_result to the long container $1, indexed at every depth that has a mark.
sh2_json_index_long() {
  #: if sh2_json_parse
  sh2_json_parse "$1" trusted
  #: else
  sh2_awk "$sh2_awk_json_index"'END { printf "%s", json_index(arg[1], arg[2]) }' "$1" "$sh2_json_marks"
  #: end
}

# For awk: json_index() gives a container with new marks, at every depth that has one.
sh2_awk_json_index='
  function json_index(text, marks,    from, window, i, char, run, all, starts, escaped, quoted, depth) {
    for (from = 1; (window = substr(text, from, 4096)) != ""; from += 4096) {
      for (i = 1; (char = substr(window, i, 1)) != ""; i++) {
        if (index(marks, char)) continue
        if (starts && char != "]" && char != "}") run = run substr(marks, depth, 1)
        run = run char; starts = 0
        if (escaped) escaped = 0
        else if (char == "\"") quoted = !quoted
        else if (quoted) escaped = char == "\\"
        else if (char == "]" || char == "}") depth--
        else if (starts = index(",[{", char)) depth += char != ","
      }
      all = all run; run = ""
    }
    return all
  }'

# Runs the command $2... with the parts of the container $1 as further arguments. Each part
# still ends in the comma or bracket that follows it.
sh2_json_with_parts() {
  sh2_json_open "$1"
  shift
  sh2_ifs=$IFS IFS=$sh2_json_mark
  set -f
  # shellcheck disable=SC2086 # It is split at the marks.
  [ -z "$sh2_json_mark" ] || set -- "$@" ${sh2_json_opened#??}
  set +f
  IFS=$sh2_ifs
  "$@"
}

# Splits the member $1 of an object into sh2_json_key, which is a JSON string, and sh2_json_value.
sh2_json_member() {
  sh2_json_key='"' sh2_json_value=${1#?}
  while :; do
    set -- "${sh2_json_value%%\"*}"
    sh2_json_key=$sh2_json_key$1\" sh2_json_value=${sh2_json_value#"$1"?}
    # A quote after an odd number of backslashes is part of the key.
    set -- "${1##*[!\\]}"
    case ${#1} in *[02468]) break ;; esac
  done
  sh2_json_value=${sh2_json_value#:}
}

# Fails because the JSON value $1 is not $2. $3 may say where, and $4 what to do.
sh2_json_refuse() {
  case $1 in
    \[*) sh2_result='an array' ;;
    \{*) sh2_result='an object' ;;
    \"*) case ${#1} in ? | ??) sh2_result=$1 ;; *) sh2_result='a long string' ;; esac ;;
    *) sh2_result=$1 ;;
  esac
  sh2_fail 1 "expected $2${3:+ at $3}, but the JSON has $sh2_result${4:+; $4}"
}
