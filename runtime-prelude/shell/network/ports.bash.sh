# shellcheck shell=bash
# Bash opens a connection by itself.

# Connects to the port $2 of the host $1, for at most $3 seconds.
sh2_connect() {
  sh2_timeout "$3" sh2_open_socket "$1" "$2"
}

# Opens a connection and closes it. A child does so, since a trap would keep the time limit from ending the wait.
sh2_open_socket() (
  : <>"/dev/tcp/$1/$2"
)
