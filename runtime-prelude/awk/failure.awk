# Failures, and the answer that the shell gets when the program ends.

# Raises a failure at the position "where". Inside a try, the caller must look at "failed" before it goes on.
function fail(message, status) {
  if (!failed) { failure_where = where; failure_status = status ? status : 1; failure_message = message }
  failed = 1
  if (!trying) exit
}

# Raises the failure that a try has just absorbed.
function fail_again() {
  failed = 1
  if (!trying) exit
}

# How the functions that are borrowed from the helpers of the shell fail. They expect it not to return.
function refuse(why) {
  fail(refusal why, refusal == "" ? 1 : 2)
}

# Ends a try, and tells whether it had no failure.
function succeeded(    is_well) {
  trying--; is_well = !failed; failed = 0
  return is_well
}

# Hands the shell the failure, or else the packed values.
function answer(values) {
  send(failed ? failure_where " " failure_status " " failure_message "!" : values)
}

function send(text) {
  if (text == "") return
  printf "%s", text | "cat >&7"
  if (close("cat >&7")) exit 2
}
