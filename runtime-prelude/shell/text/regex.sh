# shellcheck shell=sh
# The regex module. It has a matcher of its own, in awk: no POSIX awk has groups, and seds differ
# over empty matches, newlines and UTF-8. It follows all ways of matching at once, so no pattern explodes.

# For awk: reads the sets of characters in a pattern. Each is a number of ranges, and may be negated.
sh2_awk_regex_sets='
  BEGIN {
    shorthand["s"] = "\t\r  "; shorthand["S"] = "\001\010\016\037!\377"
    shorthand["w"] = "09AZ__az"; shorthand["W"] = "\001/:@[^``{\377"
    control["n"] = "\n"; control["r"] = "\r"; control["t"] = "\t"; control["\\"] = "\\"
  }
  function add_range(low, high) { lowest[sets, ++ranges[sets]] = low; highest[sets, ranges[sets]] = high }
  function add_class(ends,    i) {
    for (i = length(ends); i; i -= 2) add_range(substr(ends, i - 1, 1), substr(ends, i, 1))
  }
  function member(set, c,    i) {
    for (i = ranges[set]; i && (c < lowest[set, i] || c > highest[set, i]); ) i--
    return c != "" && (i > 0) != negated[set] + 0
  }'

# For awk: the classes, such as [:alpha:].
sh2_awk_regex_classes='
  BEGIN {
    n = split("alnum 09AZaz alpha AZaz digit 09 graph !~ lower az punct !/:@[`{~ upper AZ xdigit 09AFaf", word, " ")
    for (; n; n -= 2) class["[:" word[n - 1] ":]"] = word[n] ""
    class["[:blank:]"] = "\t\t  "; class["[:cntrl:]"] = "\001\037\177\177"
    class["[:print:]"] = " ~"; class["[:space:]"] = "\t\r  "
  }
  function named_class(    name) {
    while (name !~ /]/ && pattern[p] != "") name = name pattern[p++]
    if (!(name in class)) refuse("there is no class " name) #: if sh2_awk_regex_refusal
    add_class(class[name])
  }'

# For awk: reads a set in brackets.
sh2_awk_regex_brackets='
  function bracket(    first, low, high) {
    p += (negated[sets] = (pattern[p] == "^"))
    for (first = p; p == first || pattern[p] != "]"; ) {
      if (pattern[p] pattern[p + 1] == "[:") named_class(); else #: if sh2_awk_regex_classes
      if (pattern[p] == "\\" && (pattern[p + 1] in shorthand)) {
        add_class(shorthand[pattern[p + 1]])
        p += 2
      } else {
        low = high = bracket_char()
        if (pattern[p] == "-" && pattern[p + 1] != "]") { p++; high = bracket_char() }
        if (low > high) refuse("the range " low "-" high " runs backwards") #: if sh2_awk_regex_refusal
        add_range(low, high)
      }
    }
    p++
  }
  function bracket_char(    c, around) {
    c = pattern[p++]
    if (c == "") refuse("a [ is never closed") #: if sh2_awk_regex_refusal
    around = c pattern[p] pattern[p + 2] pattern[p + 3]
    if (around == "[..]" || around == "[==]") { p += 4; return pattern[p - 3] }
    return c == "\\" && (pattern[p] in control) ? control[pattern[p++]] : c
  }'

# For awk: ends the program over a pattern that the compiler could not check.
sh2_awk_regex_refusal='
  function refuse(why) { printf "!\"%s\" is not a valid regular expression: %s", arg[2], why; exit }'

# For awk: reads a count in braces.
sh2_awk_regex_counts='
  function read_braces(    i, count) {
    for (i = p + 1; pattern[i] ~ /[0-9,]/; i++) count = count pattern[i]
    if (pattern[i] != "}" || count !~ /^([0-9]+,?|[0-9]*,[0-9]+)$/) return 0
    least = decimal(count)
    if (count !~ /,$/) most = decimal(substr(count, index(count, ",") + 1))
    if (least > 255 || most > 255 || most >= 0 && most < least) refuse("{" count "} is no possible count")
    return p = i + 1
  }'

# For awk: compile() turns the pattern into steps, each a letter and a number. "c" takes a character of a set,
# "f" forks, "j" jumps, "g" notes an end of a group, "m" is a match, and the others test for an edge.
sh2_awk_regex_compile='
  function step(letter, number) { return sprintf("%s%7d", letter, number) }
  function steps(code) { return length(code) / 8 }
  function decimal(digits) { sub(/^0+/, "", digits); return digits + 0 } #: if sh2_awk_regex_counts sh2_regex_replace
  function choice(    code, branch) {
    for (code = sequence(); pattern[p] == "|"; ) {
      p++
      branch = sequence()
      code = step("f", steps(code) + 2) code step("j", steps(branch) + 1) branch
    }
    return code
  }
  function sequence(    code) {
    while (pattern[p] ~ /[^|)]/) code = code (pattern[p] == "^" ? step(pattern[p++], 0) : repeated(atom()))
    return code
  }
  function read_count() {
    least = (pattern[p] == "+"); most = (pattern[p] == "?" ? 1 : -1)
    if (pattern[p] == "{") return read_braces() #: if sh2_awk_regex_counts
    return pattern[p] ~ /[*+?]/ && ++p
  }
  function repeated(code,    all) {
    for (; read_count(); code = all) {
      if (steps(code) * (most > least ? most : least) > 20000) refuse("it repeats too much") #: if sh2_awk_regex_refusal
      all = most < 0 ? step("f", steps(code) + 2) code step("j", -steps(code) - 1) : ""
      for (; most > least; most--) all = step("f", steps(code all) + 1) code all
      for (; least > 0; least--) all = code all
    }
    return code
  }
  function atom(    c, number, code) {
    c = pattern[p]
    if (read_count()) refuse(c " has nothing to repeat") #: if sh2_awk_regex_refusal
    p++
    if (c == "(") {
      number = 2 * groups++
      code = step("g", number) choice() step("g", number + 1)
      if (pattern[p] != ")") refuse("a ( is never closed") #: if sh2_awk_regex_refusal
      p++
      return code
    }
    if (c == "$") return step(c, 0)
    sets++
    if (c == ".") negated[sets] = 1
    else if (c == "[") bracket() #: if sh2_awk_regex_brackets
    else if (c != "\\") add_range(c, c)
    else if ((c = pattern[p++]) ~ /[bB<>]/) return step(c, 0)
    else if (c in shorthand) add_class(shorthand[c])
    else if (c in control) add_range(control[c], control[c])
    #: if sh2_awk_regex_refusal
    else if (c == "") refuse("it ends in a backslash")
    else if (c ~ /[0-9A-Za-z]/) refuse("POSIX patterns have no \\" c)
    #: end
    else add_range(c, c)
    return step("c", sets)
  }
  function compile(    code, i) {
    chars(arg[2], pattern)
    p = 1
    code = choice() step("m", 0)
    if (pattern[p] != "") refuse("a ) closes nothing") #: if sh2_awk_regex_refusal
    for (i = last_step = steps(code); i; i--) {
      letter_of[i] = substr(code, 8 * i - 7, 1)
      number_of[i] = substr(code, 8 * i - 6, 7) + 0
    }
  }'

# For awk: next_match() finds the leftmost, longest match after the last, from byte "from" to before byte "to".
# A thread is a step, the byte where it began, and the ends of its groups in ten columns each.
sh2_awk_regex_search='
  function bytes(at, count) {
    if (count > 1000) return substr(arg[1], at, count)
    if (at <= base || at + count > limit) {
      base = at > 1000 ? at - 1000 : 0; limit = base + 4000
      window = substr(arg[1], base + 1, 4000)
    }
    return count ? substr(window, at - base, count) : ""
  }
  function at_edge(edge,    turn) {
    if (edge == "^" || edge == "$") return (edge == "^" ? before : here) == ""
    turn = (here ~ /[0-9A-Z_a-z]/) - (before ~ /[0-9A-Z_a-z]/)
    return edge == "b" ? turn != 0 : turn == (edge == "<") - (edge == ">")
  }
  function follow(pc, start, ends,    letter, number, forks) {
    while (pc || forks) {
      if (!pc) { pc = fork_pc[forks]; ends = fork_ends[forks--] }
      if (visited[pc] == round) { pc = 0; continue }
      visited[pc] = round; letter = letter_of[pc]; number = number_of[pc]
      if (letter == "c") {
        if (!((number, here) in takes)) takes[number, here] = member(number, here)
        if (takes[number, here]) { thread_pc[++top] = pc + 1; thread_start[top] = start; thread_ends[top] = ends }
        pc = 0
      } else if (letter == "f") { fork_pc[++forks] = pc++ + number; fork_ends[forks] = ends }
      else if (letter == "j") pc += number
      else if (letter == "m") { from = start; to = position; group_ends = ends; pc = 0 }
      else if (letter != "g") pc = at_edge(letter) ? pc + 1 : 0
      else { ends = substr(ends, 1, 10 * number) sprintf("%-10d", position) substr(ends, 10 * number + 11); pc++ }
    }
  }
  function search(    i, first, last, blank) {
    for (i = 0; i < groups; i++) blank = blank "                    "
    from = top = bottom = 0
    before = position > 1 ? bytes(position - 1, 1) : ""
    for (; position <= size + 1; position += length(here) + (here == "")) {
      if ((here = bytes(position, 1)) >= "\300") {
        match(bytes(position + 1, 3), /^[\200-\277]*/)
        here = bytes(position, RLENGTH + 1)
      }
      # With no thread alive, a pair of characters that has started none before can be passed over.
      if (top > bottom || !((before, here) in barren)) {
        # The two halves of the thread tables take turns to hold the old threads and the new.
        first = bottom + 1; last = top; top = bottom = last_step - bottom; round++
        for (i = first; i <= last && !(from && thread_start[i] > from); i++)
          follow(thread_pc[i], thread_start[i], thread_ends[i])
        if (!from) follow(1, position, blank)
        if (top == bottom && from) break
        if (top == bottom && first > last) barren[before, here] = 1
      }
      before = here
    }
    return from
  }
  function next_match(    previous) {
    position = (previous = to) ? to : 1
    if (!search() || to > previous) return from
    # As in sed, an empty match does not count where the last one ended.
    position = to + (match(bytes(to, 4), /^[\300-\377][\200-\277]*/) ? RLENGTH : 1)
    return search()
  }
  function group(number,    at) {
    if (!number) return bytes(from, to - from)
    at = substr(group_ends, 20 * number - 19, 10) + 0
    return at ? bytes(at, substr(group_ends, 20 * number - 9, 10) - at) : ""
  }'

# Runs the awk code $1 with the text $2, the pattern $3 and the replacement $4.
# Sets sh2_result to what it prints after "=", or fails with what it prints after "!".
sh2_regex() {
  sh2_regex_program=$sh2_awk_chars$sh2_awk_pack$sh2_awk_regex_sets$sh2_awk_regex_compile$sh2_awk_regex_search
  sh2_regex_program=$sh2_regex_program$sh2_awk_regex_brackets #: if $3 ~ \[
  sh2_regex_program=$sh2_regex_program$sh2_awk_regex_classes #: if $3 ~ \[:
  sh2_regex_program=$sh2_regex_program$sh2_awk_regex_counts #: if $3 ~ \{
  sh2_regex_program=$sh2_regex_program$sh2_awk_regex_refusal #: if $3 ~ \{|.{1000}
  sh2_awk "$sh2_regex_program
    END { size = length(arg[1]); compile(); $1 }" "$2" "$3" "$4"
  case $sh2_result in !*) sh2_fail 2 "${sh2_result#!}" || return ;; esac #: if sh2_awk_regex_refusal sh2_regex_replace
  sh2_result=${sh2_result#=}
}

# Tests whether the good pattern $2 matches somewhere in $1.
sh2_regex_test() {
  sh2_regex 'if (next_match()) printf "=true"' "$@" && [ -n "$sh2_result" ]
}

# Sets sh2_result to whether the pattern $2 matches somewhere in $1.
sh2_regex_matches() {
  sh2_regex 'printf "=%s", (next_match() ? "true" : "false")' "$@"
}

# Sets sh2_result to the first match of the pattern $2 in $1, as an optional.
sh2_regex_find() {
  sh2_regex 'if (next_match()) printf "==%s", group(0)' "$@"
}

# Makes the list $1 hold every match of the pattern $3 in $2.
sh2_regex_find_all() {
  sh2_regex 'printf "="; while (next_match()) printf "%s", pack(group(0))' "$2" "$3" &&
    sh2_list_unpack "$1" "$sh2_result"
}

# Sets sh2_result to the first match of the pattern $2 in $1 and its groups, as an optional list.
sh2_regex_groups() {
  sh2_regex 'if (next_match()) { printf "=="; for (i = 0; i <= groups; i++) printf "%s", pack(group(i)) }' "$@"
}

# Sets sh2_result to $1 with $3 in place of every match of the pattern $2.
sh2_regex_replace() {
  # shellcheck disable=SC2016 # The dollar signs are for awk.
  sh2_regex '
    for (rest = arg[3]; match(rest, /[$]([$0-9]|[{][0-9]+[}])/); rest = substr(rest, RSTART + RLENGTH)) {
      plain[++parts] = substr(rest, 1, RSTART - 1)
      if ((name = substr(rest, RSTART + 1, RLENGTH - 1)) == "$") plain[parts] = plain[parts] "$"
      else if ((wanted[parts] = decimal(substr(name, 1 + (RLENGTH > 2)))) > groups + 0) {
        printf "!\"%s\" has no group $%s", arg[2], name
        exit
      }
    }
    printf "="
    for (done = 1; next_match(); done = to) {
      printf "%s", bytes(done, from - done)
      for (i = 1; i <= parts; i++) printf "%s%s", plain[i], (i in wanted ? group(wanted[i]) : "")
      printf "%s", rest
    }
    printf "%s", substr(arg[1], done)' "$@"
}

# Makes the list $1 hold the parts of $2 between the matches of the pattern $3.
sh2_regex_split() {
  sh2_regex '
    printf "="
    for (done = 1; next_match() && from <= size; done = to) if (to > 1) printf "%s", pack(bytes(done, from - done))
    printf "%s", pack(substr(arg[1], done))' "$2" "$3" && sh2_list_unpack "$1" "$sh2_result"
}
