# shellcheck shell=sh
# print and print_err with end=.

# Prints the text $1 with no line end.
sh2_print_text() {
  sh2_write "$1" || sh2_fail "$?" "print exited with status $?"
}

# Prints the text $1 on stderr with no line end.
sh2_print_err_text() {
  sh2_write "$1" >&2 || sh2_fail "$?" "print_err exited with status $?"
}
