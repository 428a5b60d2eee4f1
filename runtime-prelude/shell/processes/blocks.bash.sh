# shellcheck shell=bash
# Child processes, where shells differ.

# Begins a subshell. After Ctrl-C it lets its command end, and then ends too, even if the command has handled it.
sh2_fork() {
  #: if sh2_start
  [[ ${sh2_in_background-} ]] || trap 'exit 130' INT
  #: else
  trap 'exit 130' INT
  #: end
}
