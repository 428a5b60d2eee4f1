# shellcheck shell=bash
# Child processes, where shells differ.

# Makes this subshell a process, which in Bash it already is.
sh2_fork() {
  :
}
