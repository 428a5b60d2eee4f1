# shellcheck shell=sh
# Locks, and the umask.
# A process claims the lock PATH by making a folder, named after itself, in PATH.holder. It has the lock if it then
# finds no claim of another process that still runs. Of two that claim at once, at least one sees the other, and steps
# back. No name is ever used twice, so anyone may remove the claim of a process that has ended.

# Holds the lock $1 until the block ends. It waits for at most $2 seconds, or without limit if that is empty.
sh2_with_lock() {
  sh2_guard
  case $1 in
    '') sh2_fail 1 'cannot lock: the path is empty' || return ;; #: if $1 ~ ^$
    /*) set -- "$1" "$2" "${1%/}.holder" ;;
    *) set -- "$1" "$2" "$PWD/${1%/}.holder" ;;
  esac
  [ -d "${3%/*}/" ] || sh2_fail 1 "cannot lock $1: no such directory" || return
  sh2_find_self
  sh2_identify "$sh2_self"
  case $sh2_result in [0-9]*) ;; *) sh2_fail 1 "cannot lock $1: neither /proc nor ps shows this process" || return ;; esac
  [ ! -d "$3/$sh2_result" ] || sh2_fail 1 "cannot lock $1: this script holds that lock already" || return
  #: if $2 ~ .
  #: needs awk
  # From here on, $5 is the number of pauses that are left.
  set -- "$@" "$sh2_result" "${2:+$(LC_ALL=C awk -v seconds="$2" 'BEGIN { printf "%.0f", seconds * 20 + 0.49 }')}"
  #: else
  set -- "$@" "$sh2_result"
  #: end
  until sh2_claim_lock "$3" "$4"; do
    [ "$?" -eq 1 ] || sh2_fail 1 "cannot lock $1: cannot create a folder in ${3%/*}/" || return
    #: if $2 ~ .
    case $5 in 0 | -*) sh2_fail 1 "cannot lock $1: process ${sh2_holder%%-*} still holds it after $2 s" || return ;; esac
    set -- "$1" "$2" "$3" "$4" "${5:+$(($5 - 1))}"
    #: end
    sh2_pause 0.05 || return
  done
  sh2_on_leave sh2_unlock "$3" "$4"
}

# Takes the lock whose folder is $1 for the process $2. Returns 1 if another has it, and 2 if no claim can be made.
#: needs mkdir
sh2_claim_lock() {
  sh2_lock_misses=0
  while sh2_has_no_rival "$1" "$2"; do
    mkdir "$1" "$1/$2" 2>/dev/null
    if [ -d "$1/$2" ]; then
      sh2_has_no_rival "$1" "$2" && return 0
      sh2_unlock "$1" "$2"
    else
      # A process that lets go may remove the folder between the two steps, but not time after time.
      [ "$((sh2_lock_misses += 1))" -lt 20 ] || return 2
    fi
  done
  return 1
}

# Tests whether no running process but $2 has a claim in the folder $1. Otherwise sh2_holder names one that has.
sh2_has_no_rival() {
  for sh2_claim in "$1"/[0-9]*-*; do
    sh2_holder=${sh2_claim##*/}
    if [ "$sh2_holder" = "$2" ] || [ ! -d "$sh2_claim" ]; then continue; fi
    sh2_identify "${sh2_holder%%-*}"
    case $sh2_result in '' | "$sh2_holder") return 1 ;; esac
    rmdir "$sh2_claim" 2>/dev/null
  done
  return 0
}

# Removes the claim $2, and the folder $1 unless another has come.
#: needs rmdir
sh2_unlock() {
  rmdir "$1/$2" "$1" 2>/dev/null || :
}

# Sets sh2_result to a name for the process $1, to "ended", or to nothing if that cannot be found out.
# The name has the time of its start, since ids come round again. A killed process that nobody has waited for has ended.
sh2_identify() {
  sh2_result=$(sh2_print_identity "$1" 2>/dev/null)
}

# Prints that name, in this child process.
# shellcheck disable=SC2046,SC2086 # The line about the process is split into its fields.
sh2_print_identity() {
  sh2_process=$1 IFS=' '
  if [ -r /proc/self/stat ]; then
    read -r sh2_boot </proc/sys/kernel/random/boot_id
    read -r sh2_line <"/proc/$1/stat" || sh2_line=''
    set -- ${sh2_line##*\) }
    set -- "${1-}" "${20-}" "${sh2_boot%%-*}"
  else
    command -v ps >/dev/null || return
    set -- $(TZ=UTC0 LC_ALL=C ps -o state= -o lstart= -p "$1")
  fi
  case ${1:-Z} in Z*) echo ended ;; *) shift && IFS=- && printf '%s\n' "$sh2_process-$*" ;; esac
}

# Sets the umask to $1 until the block ends.
sh2_with_umask() {
  #: if $1 ~ ^(?!0?[0-7]{1,3}$)
  case $1 in '' | *[!0-7]* | [1-7]??? | ?????*) sh2_fail 1 "\"$1\" is no umask: give up to three octal digits" || return ;; esac
  #: end
  sh2_on_leave sh2_put_umask "$(umask)"
  umask "$1"
}

# An undo entry: goes back to the umask $1.
sh2_put_umask() {
  umask "$1"
}
