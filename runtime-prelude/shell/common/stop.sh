# shellcheck shell=sh
# Ending processes with their descendants. Job control would take the terminal away from them,
# so descendants are found in the process table.

# Runs a command for at most $1 seconds; after that its status is 124.
#: needs sleep
sh2_timeout() (
  sh2_need_stdin
  sleep "$1" >/dev/null &
  sh2_timer=$!
  shift
  { { "$@" <&8 8<&-; set -- "$?"; kill -s KILL "$sh2_timer" 2>/dev/null; exit "$1"; } & } 8<&0
  sh2_timed=$!
  # A background command ignores Ctrl-C, so it is ended from here.
  trap 'sh2_stop 5 "$sh2_timer" "$sh2_timed"; sh2_die_of INT 130' INT
  trap 'sh2_stop 5 "$sh2_timer" "$sh2_timed"; sh2_die_of TERM 143' TERM
  wait "$sh2_timer" 2>/dev/null
  case $? in
    0) sh2_stop 5 "$sh2_timed"; exit 124 ;;
    ? | ?? | 12[67]) sh2_stop 5 "$sh2_timed"; exit 125 ;;
  esac
  wait "$sh2_timed"
)

# Sends SIGTERM to the children $2... and their descendants, and waits until all have gone.
# Unless $1 is "never", they are killed after $1 tenths of a second.
#: needs sleep
sh2_stop() {
  sh2_patience=$1 sh2_family=''
  shift
  # Frozen, they cannot start a process that would be missed.
  while sh2_frozen=$sh2_family; sh2_list_family "$@"; [ "$sh2_family" != "$sh2_frozen" ]; do
    sh2_signal_family STOP
  done
  sh2_signal_family TERM
  sh2_signal_family CONT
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
  sh2_family=$(
    if [ -r /proc/self/stat ]; then cat /proc/[0-9]*/stat; else ps -A -o pid= -o state= -o ppid=; fi |
      LC_ALL=C awk -v ids="$(printf '%s ' "$@")" '
        function visit(id,   n, i, list) {
          if (!(id in running) || seen[id]++) return
          printf "%d ", id
          n = split(children[id], list)
          for (i = 1; i <= n; i++) visit(list[i])
        }
        { sub(/\(.*\)/, "") }
        $2 !~ /^Z/ { running[$1]; children[$3] = children[$3] " " $1 }
        END { n = split(ids, roots); for (i = 1; i <= n; i++) visit(roots[i]) }'
  )
}

# Sends the signal $1 to each process in sh2_family.
sh2_signal_family() {
  sh2_unsignalled=$sh2_family
  while [ -n "$sh2_unsignalled" ]; do
    kill -s "$1" "${sh2_unsignalled%% *}"
    sh2_unsignalled=${sh2_unsignalled#* }
  done
}
