# shellcheck shell=sh
# Remote blocks. The script and its values go to `sh` on ssh's stdin. Its stdout is the block's own; how the block
# ended comes back at the end of its stderr, after a random mark.

# Runs the script that the function $1 prints on the host $2, with the packed values $3 and arguments $4.
# The other arguments are options for ssh. Sets sh2_result to the block's result.
#: needs od ssh tr
sh2_ssh() {
  case $2 in '' | -*) sh2_fail 1 "'$2' is no host name" || return ;; esac
  #: if sh2_mock
  sh2_find_mock ssh || command -v ssh >/dev/null || sh2_fail 127 'missing required command: ssh' || return
  #: else
  command -v ssh >/dev/null || sh2_fail 127 'missing required command: ssh' || return
  #: end
  sh2_ssh_script=$1 sh2_ssh_host=$2 sh2_ssh_values=$3 sh2_ssh_arguments=$4
  sh2_ssh_mark=${sh2_escape}sh2-$$-$(od -An -N12 -tx1 /dev/urandom 2>/dev/null | tr -d ' \n')
  shift 4
  { sh2_ssh_reply=$(sh2_ssh_request 2>/dev/null | sh2_ssh_connect "$@" | sh2_ssh_sift); } 9>&1
  sh2_ssh_reply=${sh2_ssh_reply#"$sh2_nl"}
  sh2_ssh_conclude "${sh2_ssh_reply##*"$sh2_nl"}"
}

# Prints what the other machine runs. Nothing in it acts before its last line has arrived whole.
sh2_ssh_request() {
  sh2_shell_quote "$sh2_ssh_values" && sh2_write 'sh2_home_values='"$sh2_result$sh2_nl" &&
    sh2_shell_quote "$sh2_ssh_arguments" && sh2_write 'sh2_home_arguments='"$sh2_result$sh2_nl" &&
    sh2_write 'sh2_home_mark='"$sh2_ssh_mark$sh2_nl" && "$sh2_ssh_script"
}

# Starts ssh with the options $@. Prints its stderr, and then the mark and its status.
# The settings overrule a configuration that would keep sh from running the script. An older ssh lacks some of them,
# and a list of just those to ignore would replace the user's own list.
sh2_ssh_connect() {
  set -- ssh "$@" -o 'IgnoreUnknown=*' -o RemoteCommand=none -o StdinNull=no -o SessionType=default \
    -o ForkAfterAuthentication=no -T -- "$sh2_ssh_host" sh
  set -- sh2_run "$@" #: if sh2_mock
  "$@" 2>&1 >&9 9>&-
  printf '%s\n%s' "$sh2_ssh_mark" "$?"
}

# Passes text on to stderr as it arrives, up to the mark, and prints what follows that.
#: needs cat
sh2_ssh_sift() {
  export LC_ALL=C
  sh2_ssh_held=''
  while sh2_ssh_read; do
    set -- "$sh2_ssh_held$sh2_result"
    sh2_ssh_held=''
    case $1 in
      *"$sh2_ssh_mark"*)
        sh2_write "${1%%"$sh2_ssh_mark"*}" >&2
        sh2_write "${1#*"$sh2_ssh_mark"}"
        cat
        return
        ;;
      # The first part of the mark has to wait for the rest.
      *"$sh2_escape"*)
        case $sh2_ssh_mark in "$sh2_escape${1##*"$sh2_escape"}"*) sh2_ssh_held=$sh2_escape${1##*"$sh2_escape"} ;; esac
        ;;
    esac
    sh2_write "${1%"$sh2_ssh_held"}" >&2
  done
}

# Sets sh2_result to whatever has arrived on stdin, once something has. Returns 1 at the end.
#: needs dd tr
sh2_ssh_read() {
  if [ -n "${YASH_VERSION-}" ]; then
    # yash would lose half a character, so it waits for a whole line.
    IFS='' read -r sh2_result && sh2_result=$sh2_result$sh2_nl
  else
    sh2_result=$(dd bs=4096 count=1 2>/dev/null | tr '\000' '?' && echo .)
    sh2_result=${sh2_result%.}
    [ -n "$sh2_result" ]
  fi
}

# Ends as the block did, or fails with $1, the status of ssh, if no complete answer came.
sh2_ssh_conclude() {
  sh2_ssh_end=''
  sh2_unpack "$sh2_ssh_reply" sh2_ssh_ending sh2_ssh_code sh2_ssh_message sh2_ssh_where sh2_ssh_result sh2_ssh_end
  # Only these two are ever more than text, so the other machine is not trusted with them.
  case $sh2_ssh_code in '' | *[!0-9]* | ????*) sh2_ssh_end='' ;; esac
  case ${sh2_ssh_where#*+} in *[!0-9:]* | *:*:* | :*) sh2_ssh_where='' ;; *:*) ;; *) sh2_ssh_where='' ;; esac
  case ${sh2_ssh_where%%+*} in *[!A-Za-z0-9_]*) sh2_ssh_where='' ;; esac
  case $sh2_ssh_end:$sh2_ssh_ending:$1 in
    end:returned:*) sh2_result=$sh2_ssh_result ;;
    end:exited:*) sh2_exit "$sh2_ssh_code" ;;
    #: if hides_notes
    end:failed:*)
      sh2_split_notes "$sh2_ssh_message"
      sh2_fail "$sh2_ssh_code" "$sh2_result (on $sh2_ssh_host)" || sh2_note "$sh2_notes" || sh2_at "$sh2_ssh_where"
      ;;
    #: else
    end:failed:*) sh2_fail "$sh2_ssh_code" "$sh2_ssh_message (on $sh2_ssh_host)" || sh2_at "$sh2_ssh_where" ;;
    #: end
    *:0 | *:) sh2_fail 255 "the connection to $sh2_ssh_host ended before the block did" ;;
    *) sh2_fail "$1" "ssh to $sh2_ssh_host exited with status $1" ;;
  esac
}

# On the other machine: runs the block $@, and sends back how it ended.
sh2_ssh_answer() {
  if "$@" </dev/null; then
    sh2_pack returned 0 '' '' "$sh2_result" end
  elif [ -n "$sh2_exiting" ]; then
    sh2_pack exited "$sh2_code" '' '' '' end
  else
    sh2_pack failed "$sh2_code" "$sh2_message" "$sh2_where" '' end
  fi
  sh2_write "${sh2_home_mark-}$sh2_nl$sh2_result" >&2
}
