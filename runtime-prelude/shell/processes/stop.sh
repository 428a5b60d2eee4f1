# shellcheck shell=sh
# Ending processes with their descendants. Job control would take the terminal away from them,
# so descendants are found in the process table.

# Sends SIGTERM to the processes in the list $2 and their descendants, and waits until all have gone.
# They are killed after $1 tenths of a second, or never if that is negative.
#: needs sleep
sh2_stop() {
  sh2_patience=$1 sh2_family=''
  # Frozen, they cannot start a process that would be missed.
  while sh2_frozen=$sh2_family; sh2_list_family "$2$sh2_frozen"; [ "$sh2_family" != "$sh2_frozen" ]; do
    eval "kill -s STOP $sh2_family"
  done
  eval "kill ${sh2_family:-$2}" # The process table may be out of reach.
  #: if posix
  # Children first, or ksh93 would take a child that is still frozen for one that has ended.
  while [ -n "$sh2_frozen" ]; do
    kill -s CONT "${sh2_frozen##* }"
    sh2_frozen=${sh2_frozen% *}
  done
  #: else
  eval "kill -s CONT $sh2_family"
  #: end
  while sh2_list_family "$sh2_family"; [ -n "$sh2_family" ]; do
    [ "$((sh2_patience -= 1))" -ne -1 ] || { eval "kill -s KILL $sh2_family"; break; } #: if $1 ~ ^[^-]
    sleep 0.1
  done
  eval "wait $2"
  return 0
} 2>/dev/null

# Does as sh2_stop does to all that the process $2 has started.
sh2_stop_below() {
  sh2_list_family "$2" 2>/dev/null
  sh2_family=${sh2_family#" $2"}
  [ -z "$sh2_family" ] || sh2_stop "$1" "$sh2_family"
}

# Sets sh2_family to the processes in the list $1 and their descendants, as far as they still run, parents first.
# It leaves out the process $2 and what that has started.
#: needs awk cat
sh2_list_family() {
  sh2_family=$(
    sh2_fork #: if posix
    if [ -r /proc/self/stat ]; then cat /proc/[0-9]*/stat; else ps -A -o pid= -o state= -o ppid=; fi |
      LC_ALL=C awk -v ids="$1" -v spared="${2-}" '
        { sub(/\(.*\)/, "") }
        $2 !~ /^Z/ && $1 != spared { running[$1] = 1; children[$3] = children[$3] " " $1 }
        END {
          for (i = 1; i <= split(ids, id); i++)
            if (running[id[i]]-- > 0) { printf " %d", id[i]; ids = ids children[id[i]] }
        }'
  )
}
