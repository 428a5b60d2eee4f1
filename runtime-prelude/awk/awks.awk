# Telling awks apart. Only speed may depend on it.

# Tells whether this is gawk 4 or newer.
function is_gawk() {
  return ("version" in PROCINFO) && PROCINFO["version"] + 0 >= 4
}
