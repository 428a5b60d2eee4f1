# shellcheck shell=sh
# The net module.

# Sets sh2_result to whether the port $2 of the host $1 takes a connection within $3 seconds.
sh2_net_is_open() {
  case $1 in '' | -* | *[!A-Za-z0-9._:%-]*) sh2_fail 1 "\"$1\" is no host name" || return ;; esac
  case $2 in -* | 0 | ??????*) false ;; *) [ "$2" -le 65535 ] ;; esac || sh2_fail 1 "$2 is no port number" || return
  case $3 in -* | 0) sh2_fail 1 "cannot wait ${3%:*} seconds for a connection" || return ;; esac #: if $3 ~ ^-|^0$
  (sh2_connect "$1" "$2" "${3%:*}") </dev/null >/dev/null 2>&1
  case $? in
    0) sh2_result=true ;;
    125) sh2_fail 127 'missing required command: sleep' ;;
    127) sh2_fail 127 "cannot try port $2 of $1: this machine has none of bash, nc and curl" ;; #: if posix
    *) sh2_result=false ;;
  esac
}

# Connects to the port $2 of the host $1, for at most $3 seconds. Returns 127 if there is nothing to do that with.
#: needs bash|nc|curl
sh2_connect() {
  if command -v "${BASH:-bash}"; then
    # shellcheck disable=SC2016 # Bash expands them.
    sh2_timeout "$3" "${BASH:-bash}" -c ': <>"/dev/tcp/$0/$1"' "$1" "$2"
  elif command -v nc; then
    # The limits that nc has are whole seconds, and not for connecting on every system. A small BusyBox has no -z.
    case $(nc -h 2>&1) in
      *-z*) sh2_timeout "$3" nc -z "$1" "$2" ;;
      *BusyBox*) sh2_timeout "$3" nc "$1" "$2" -e /bin/sh -c : ;;
      *) sh2_timeout "$3" nc -z "$1" "$2" ;;
    esac
  elif command -v curl; then
    case $1 in *:*) set -- "[$1]" "$2" "$3" ;; esac
    # curl stays until its time is up, and then tells how long it took to connect.
    case $(curl -q -gs --noproxy '*' -m "$3" -o /dev/null -w '%{time_connect}' "telnet://$1:$2") in
      *[1-9]*) ;;
      *) return 1 ;;
    esac
  else
    return 127
  fi
}
