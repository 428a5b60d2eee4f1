# shellcheck shell=sh
# Ending processes with their descendants. Job control would take the terminal away from them,
# so descendants are found in the process table.

# Runs a command for at most $1 seconds; after that its status is 124.
#: needs sleep
sh2_timeout() {
  (sh2_run_timed "$@")
}

# The same, in a child process.
sh2_run_timed() {
  case $1 in '' | [!0-9]* | *[!0-9.e+-]*) printf 'invalid timeout: %s\n' "$1" >&2 && exit 125 ;; esac
  command -v sleep >/dev/null || { echo 'missing required command: sleep' >&2 && exit 125; }
  sh2_fork
  sh2_timer='' sh2_earlier_job=$!
  trap 'sh2_end_timed INT 130' INT
  trap 'sh2_end_timed TERM 143' TERM
  (exec sleep "$1" >/dev/null) & # Without exec, yash would leave a shell in between.
  sh2_timer=$!
  shift
  sh2_start_with_stdin sh2_beat_timer "$sh2_timer" "$@"
  if wait "$sh2_timer" 2>/dev/null; then
    sh2_stop 5 "$!"
    exit 124
  fi
  wait "$!"
}

# Ends what sh2_timeout has started so far, which ignores Ctrl-C, and dies of the signal $1 with status $2.
sh2_end_timed() {
  [ "$!" = "$sh2_earlier_job" ] || sh2_stop 5 "${sh2_timer:-$!}" "$!"
  sh2_die_of "$1" "$2"
}

# Runs the command $2..., and then ends the timer $1.
sh2_beat_timer() {
  sh2_without_first "$@"
  set -- "$?" "$1"
  kill -s KILL "$2" 2>/dev/null
  exit "$(($1 > 255 ? $1 % 128 + 128 : $1))"
}

# An undo entry: waits for the child $1, and raises the failure that it left in the file $2.
# If $4 says that the script is leaving early, the child is ended instead.
sh2_end_child() {
  if [ -n "$4" ]; then
    sh2_stop never "$1"
    return 0
  fi
  wait "$1" || sh2_load_failure "$?" "$2"
}

# Sends SIGTERM to the children $2... and their descendants, and waits until all have gone.
# Unless $1 is "never", they are killed after $1 tenths of a second.
#: needs sleep
sh2_stop() {
  sh2_patience=$1 sh2_family=''
  shift
  # Frozen, they cannot start a process that would be missed.
  while sh2_frozen=$sh2_family; sh2_list_family "$@" "$sh2_frozen"; [ "$sh2_family" != "$sh2_frozen" ]; do
    sh2_signal_family STOP
  done
  [ -n "$sh2_family" ] || kill "$@" # The process table may be out of reach.
  sh2_signal_family TERM
  # Children first, or ksh93 would take a child that is still frozen for one that has ended.
  while [ -n "$sh2_frozen" ]; do
    kill -s CONT "${sh2_frozen##* }"
    sh2_frozen=${sh2_frozen% *}
  done
  while sh2_list_family "$sh2_family"; [ -n "$sh2_family" ]; do
    case $sh2_patience in
      0) sh2_signal_family KILL; break ;;
      never) kill "$@" ;; # A shell that has only just been forked can miss a signal.
      *) sh2_patience=$((sh2_patience - 1)) ;;
    esac
    sleep 0.1
  done
  wait "$@"
} 2>/dev/null

# Sets sh2_family to the ids of the given processes and their descendants, as far as they still run.
#: needs awk cat
sh2_list_family() {
  sh2_family_roots=$(printf '%s ' "$@")
  sh2_family=$(
    sh2_fork
    if [ -r /proc/self/stat ]; then cat /proc/[0-9]*/stat; else ps -A -o pid= -o state= -o ppid=; fi |
      LC_ALL=C awk -v ids="$sh2_family_roots" '
        function visit(id,   n, i, list) {
          if (!(id in running) || seen[id]++) return
          printf " %d", id
          n = split(children[id], list)
          for (i = 1; i <= n; i++) visit(list[i])
        }
        { sub(/\(.*\)/, "") }
        $2 !~ /^Z/ { running[$1]; children[$3] = children[$3] " " $1 }
        END { n = split(ids, roots); for (i = 1; i <= n; i++) visit(roots[i]) }'
  )
}

# Sends the signal $1 to each process in sh2_family, parents first.
sh2_signal_family() {
  sh2_unsignalled=$sh2_family
  while [ -n "$sh2_unsignalled" ]; do
    sh2_unsignalled=${sh2_unsignalled# }
    kill -s "$1" "${sh2_unsignalled%% *}"
    sh2_unsignalled=${sh2_unsignalled#"${sh2_unsignalled%% *}"}
  done
}
