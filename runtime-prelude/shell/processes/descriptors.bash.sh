# shellcheck shell=bash
# Bash can name descriptors above 9, where a script has none of its own.

# Sets sh2_fd1 and sh2_fd2 to two descriptors for the length of one command.
sh2_spare_fds() {
  sh2_fd1=61 sh2_fd2=62
}

# Sets sh2_fd to a descriptor that can stay open.
sh2_claim_fd() {
  sh2_fd=63
  while sh2_is_open "$sh2_fd"; do sh2_fd=$((sh2_fd + 1)); done
}

# Tells whether the descriptor $1 is open. With <& a Bash that reads its script from stdin could crash.
sh2_is_open() {
  true 2>/dev/null 1>&"$1"
}

# Sets sh2_copying to the end of a redirect that duplicates the stream $1.
sh2_copy_stream() {
  sh2_copying=">&$1"
}
