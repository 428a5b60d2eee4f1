# The regex module, for patterns that the matcher of awk would not read as sh2 does. They go to the one that the
# helpers of the shell use, which keeps its state in global variables.

# Gets the matcher ready for a text. It keeps the last pattern compiled.
#: borrows sh2_awk_chars sh2_awk_regex_sets sh2_awk_regex_classes sh2_awk_regex_brackets sh2_awk_regex_counts
#: borrows sh2_awk_regex_compile sh2_awk_regex_search
#: calls refuse
function regex_start(text, source_text) {
  arg[1] = text; size = length(text); to = base = limit = 0
  if ((2 in arg) && arg[2] == source_text "") return
  arg[2] = source_text ""; sets = groups = 0
  delete pattern; delete ranges; delete negated; delete takes; delete barren
  refusal = "\"" source_text "\" is not a valid regular expression: "; compile(); refusal = ""
}

function regex_matches(text, source_text) {
  regex_start(text, source_text)
  return next_match() > 0
}

function regex_find(text, source_text) {
  return regex_matches(text, source_text) ? "=" group(0) : ""
}

function regex_find_all(text, source_text, list,    count) {
  for (regex_start(text, source_text); next_match();) list[++count] = group(0)
  return count + 0
}

function regex_groups(text, source_text,    i, packed) {
  if (!regex_matches(text, source_text)) return ""
  for (i = 0; i <= groups; i++) packed = packed pack(group(i))
  return "=" packed
}

function regex_split(text, source_text, list,    done, count) {
  regex_start(text, source_text)
  for (done = 1; next_match() && from <= size; done = to) if (to > 1) list[++count] = bytes(done, from - done)
  list[++count] = substr(text, done)
  return count
}

function regex_replace(text, source_text, rest,    parts, plain, name, wanted, done, i, out, count) {
  regex_start(text, source_text)
  for (; match(rest, /[$]([0-9$]|[{][0-9]+[}])/); rest = substr(rest, RSTART + RLENGTH)) {
    plain[++parts] = substr(rest, 1, RSTART - 1)
    if ((name = substr(rest, RSTART + 1, RLENGTH - 1)) == "$") plain[parts] = plain[parts] "$"
    else if ((wanted[parts] = (replace(replace(name, "{", ""), "}", "") ".0") + 0) > groups)
      return fail("\"" source_text "\" has no group $" name, 2)
  }
  for (done = 1; next_match(); done = to) {
    out[++count] = bytes(done, from - done)
    for (i = 1; i <= parts; i++) out[++count] = plain[i] ((i in wanted) ? group(wanted[i]) : "")
    out[++count] = rest
  }
  out[++count] = substr(text, done)
  return join(out, 1, count, "")
}

# Cuts each character down to one byte, so that a pattern of ASCII can count them.
function first_bytes(text) {
  gsub(/[\300-\377][\200-\277]*/, "\200", text)
  return text
}

# Gives a text that the given one does not hold, and that cannot overlap itself, to mark places in it.
function marker_for(text,    marker) {
  for (marker = "\001"; index(text, marker); marker = marker "\002") continue
  return marker == "\001" ? marker : marker "\003"
}

# Fills a list with every other part of a text in which the marker stands around each match.
function marked_parts(text, marker, list,    part, parts, i) {
  parts = cut(text, marker, part)
  for (i = 2; i < parts; i += 2) list[i / 2] = part[i]
  return (parts - 1) / 2
}
