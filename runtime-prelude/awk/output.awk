# Printing where a failure must come at the right moment. Other lines just go to stdout, which cat passes on to
# descriptor 8, because not every awk notices a failed write.

# Writes a text and waits for the outcome. Gives 0 if it is better left to the usual way, which meets SIGPIPE.
function write_now(text, descriptor, complaint,    command, status) {
  if (text == "") return 1
  command = "cat >&" descriptor
  printf "%s", text | command
  status = close(command)
  # Some awks give the status times 256.
  if ((status %= 255) == 1) fail(complaint)
  else is_writable[descriptor] = 1
  return status <= 1
}

function write_out(text, complaint) {
  if (is_writable[8] || !write_now(text, 8, complaint ? complaint : "print exited with status 1")) printf "%s", text
}

# Where stdout and stderr are one file, the lines take one way and so keep their order.
function write_err(text, complaint) {
  if (!complaint) complaint = "print_err exited with status 1"
  if (is_one_file) write_out(text, complaint)
  else if (is_writable[2] || !write_now(text, 2, complaint)) printf "%s", text > "/dev/stderr"
}
