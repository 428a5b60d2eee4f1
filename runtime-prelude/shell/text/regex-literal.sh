# shellcheck shell=sh
# The regex module for literal patterns, which the compiler has rewritten for awk's own matcher.

# Sets sh2_result to the first match of the pattern $2 in $1, as an optional.
sh2_first_match() {
  sh2_awk 'END { if (match(arg[1], arg[2])) printf "=%s", substr(arg[1], RSTART, RLENGTH) }' "$@"
}

# Sets sh2_result to $1 with $3 in place of every match of the pattern $2. In $3, & is the match.
sh2_gsub() {
  sh2_awk 'END { gsub(arg[2], arg[3], arg[1]); printf "%s", arg[1] }' "$@"
}

# Makes the list $1 hold the parts of $2 between the matches of the pattern $3. No argument holds "end".
sh2_between_matches() {
  sh2_awk "$sh2_awk_pack"'
    END { gsub(arg[2], end, arg[1]); text = pack(arg[1]); gsub(end, "\037", text); printf "%s", text }' "$2" "$3"
  sh2_list_unpack "$1" "$sh2_result"
}

# Makes the list $1 hold every match of the pattern $3 in $2. No argument holds "end".
sh2_all_matches() {
  sh2_awk "$sh2_awk_cut$sh2_awk_pack"'END {
    gsub(arg[2], end "&" end, arg[1])
    n = cut(arg[1], end, part)
    for (i = 2; i < n; i += 2) printf "%s", pack(part[i])
  }' "$2" "$3"
  sh2_list_unpack "$1" "$sh2_result"
}

# For awk: take_groups() fills group[] from a match. From arg[3] on, the pattern is in pieces: what stands before
# the first group, that group, what stands before the next, and so on. Each piece takes all that it can.
sh2_awk_groups='
  function take_groups(text,    i) {
    group[0] = text
    for (i = 3; i <= args; i++) {
      match(text, "^" arg[i])
      if (i % 2 == 0) group[i / 2 - 1] = substr(text, 1, RLENGTH)
      text = substr(text, RLENGTH + 1)
    }
  }'

# Sets sh2_result to the first match of the pattern $2 in $1 and its groups, as an optional list. $3... are its pieces.
sh2_match_groups() {
  sh2_awk "$sh2_awk_groups$sh2_awk_pack"'END {
    if (!match(arg[1], arg[2])) exit
    take_groups(substr(arg[1], RSTART, RLENGTH))
    for (i = 0; i in group; i++) printf "%s%s", (i ? "" : "="), pack(group[i])
  }' "$@"
}

# Sets sh2_result to $2 with the awk expression $1 in place of every match of the pattern $3. $4... are its pieces.
sh2_gsub_groups() {
  sh2_gsub_program='END {
    gsub(arg[2], end "&" end, arg[1])
    n = cut(arg[1], end, part)
    for (at = 1; at < n; at += 2) { take_groups(part[at + 1]); printf "%s%s", part[at], '$1' }
    printf "%s", part[n]
  }'
  shift
  sh2_awk "$sh2_awk_cut$sh2_awk_groups$sh2_gsub_program" "$@"
}
