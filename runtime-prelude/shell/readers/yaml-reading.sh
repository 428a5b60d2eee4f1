# shellcheck shell=sh
# Reading YAML 1.2: documents, collections, anchors and merge keys. What it does not know, it refuses by name.

# Sets sh2_result to the value of the YAML text $1.
sh2_yaml_parse() {
  sh2_yaml_prepare && sh2_parse_document "$1" "$sh2_yaml_reader"
}

# Sets sh2_result to an array of the documents in the YAML text $1.
sh2_yaml_parse_all() {
  sh2_yaml_prepare && sh2_parse_document "$1" "$sh2_yaml_reader" all
}

# Sets sh2_result to the value of the YAML file $1, whose encoding is $2.
sh2_yaml_read() {
  sh2_yaml_prepare && sh2_read_document "$1" "$2" "$sh2_yaml_reader"
}

# Sets sh2_yaml_reader to the awk program.
sh2_yaml_prepare() {
  sh2_yaml_reader=$sh2_awk_yaml_lines$sh2_awk_yaml_plain$sh2_awk_yaml_quoted$sh2_awk_yaml_blocks
  sh2_yaml_reader=$sh2_yaml_reader$sh2_awk_yaml_nodes$sh2_awk_yaml_flow$sh2_awk_yaml_structure
}

# For awk: building the tree. An alias shares its node, so it costs nothing until the tree is printed. weight[] has
# about the bytes that a node will print as, and height[] its levels, so that too much is refused before any is made.
sh2_awk_yaml_nodes='
  function new_scalar(text,    node) { weight[node = new_node(text)] = length(text) + 1; return node }
  function open_collection(opener) {
    check_depth(++depth)
    inside[depth] = new_scalar(opener); height[inside[depth]] = 1; pending_key[depth] = ""
  }
  function close_collection() { return inside[depth--] }
  # A key is text in JSON. One that YAML takes for something else must not change its spelling by that.
  function set_key(node,    key) {
    key = json[node]
    if (key == "[" || key == "{") refuse_here("a key that is a list or map is not supported; text that starts with " key " needs quotes")
    if (key !~ /^"/) {
      # These numbers are spelt as every parser would spell them again.
      if (written[node] !~ /^(true|false|0|-?[1-9][0-9]*([.][0-9]*[1-9])?|-?0[.]0?0?0?[1-9]([0-9]*[1-9])?)$/ || length(key) > 15)
        refuse_here("the key " shown(written[node]) " would be read as a number, a boolean or null, and spelt otherwise; put it in quotes")
      key = "\"" key "\""
    }
    if (node in written && written[node] == "<<") key = "<<"
    else if ((inside[depth], key) in is_own_key) refuse_here("the key " key " is already in this map")
    is_own_key[inside[depth], key] = 1; pending_key[depth] = key; key_line[depth] = line_number
  }
  # Keys of the map itself win over merged ones, and earlier maps over later ones.
  function merge(source,    i) {
    if (json[source] != "{") refuse_line(key_line[depth], "the merge key << takes a map, or a list of maps")
    for (i = 1; i <= size[source]; i++)
      if (!member(inside[depth], key_of[source, i])) put(inside[depth], key_of[source, i], part_of[source, i])
  }
  function add(node,    i) {
    weight[inside[depth]] += length(pending_key[depth]) + weight[node]
    if (node in height && height[node] >= height[inside[depth]]) height[inside[depth]] = height[node] + 1
    if (pending_key[depth] != "<<") put(inside[depth], pending_key[depth], node)
    else if (json[node] != "[") merge(node)
    else for (i = 1; i <= size[node]; i++) merge(part_of[node, i])
  }
  function take_name(    from, name) {
    for (from = at++; !is_gap(token[at]) && token[at] !~ /^[][{},]/;) at++
    name = substr(join(token, from, at - 1, ""), 2)
    if (name ~ /^$|:$/ || token[at] ~ /^[[{]/) refuse_here("text that starts with " substr(token[from], 1, 1) " needs quotes, unless it names an anchor")
    return name
  }
  # A name can be given again, so each anchor has a number. It gets its node when that is complete.
  function take_anchor(    name) { name = take_name(); return anchor_named[name] = ++anchors }
  function with_anchor(node, anchor) { if (anchor) anchored[anchor] = node; return node }
  function take_alias(    name, node) {
    name = take_name()
    if (!(name in anchor_named)) refuse_here("no anchor above is named " shown(name) "; text that starts with * needs quotes")
    if (!(node = anchored[anchor_named[name]])) refuse_here("the alias " shown(name) " stands inside its own anchor")
    if ((repeated += weight[node]) > 4000000) refuse_here("aliases repeat more than the limit of 4 MB of data")
    if (node in height) check_depth(depth + height[node])
    return node
  }'

# For awk: collections in brackets and braces.
sh2_awk_yaml_flow='
  # "anchor" is that of the node, which is complete only when this returns.
  function take_inline(anchor) {
    if (token[at] == "[" || token[at] == "{") return with_anchor(take_flow_collection(), anchor)
    if (token[at] ~ /^[*]/) return anchor ? refuse_here("an alias cannot have an anchor") : take_alias()
    return with_anchor(at_quote() ? take_quoted() : take_plain(), anchor)
  }
  function skip_flow_gap() {
    next_content()
    if (at > first_token || indent > outer_indent) return
    # People put the last bracket below the start of its key.
    if (indent == outer_indent && flow_depth == 1 && token[at] ~ /^[]}]/) return
    refuse_line(opened_at[flow_depth], "this bracket is never closed, or its further lines are not indented")
  }
  function at_entry_end() { return token[at] ~ /^[]},]/ }
  function take_flow_node(    anchor) {
    if (token[at] ~ /^&/) { anchor = take_anchor(); skip_flow_gap() }
    return anchor && at_entry_end() ? with_anchor(new_scalar("null"), anchor) : take_inline(anchor)
  }
  # Gives the value after the key that has just been taken. A key alone has null.
  function take_flow_value(key) {
    set_key(key)
    if (token[at] != ":") return new_scalar("null")
    # Only after quotes may the value touch the colon.
    if (!stands_alone() && token[at - 1] !~ /^["\047 \t]/) unexpected("a space after the colon")
    at++
    skip_flow_gap()
    return at_entry_end() ? new_scalar("null") : take_flow_node()
  }
  function take_flow_entry(started,    node) {
    node = take_flow_node()
    skip_flow_gap()
    if (json[inside[depth]] == "{") return take_flow_value(node)
    if (token[at] != ":") return node
    # In a list, a pair is a map of its own.
    if (line_number > started) refuse_here("a key and its colon must be on one line")
    open_collection("{")
    add(take_flow_value(node))
    return close_collection()
  }
  function take_flow_collection() {
    closer[++flow_depth] = token[at] == "[" ? "]" : "}"; opened_at[flow_depth] = line_number
    open_collection(token[at++])
    for (skip_flow_gap(); token[at] != closer[flow_depth]; skip_flow_gap()) {
      add(take_flow_entry(line_number))
      skip_flow_gap()
      if (token[at] == ",") at++
      else if (token[at] != closer[flow_depth]) unexpected("\",\" or \"" closer[flow_depth] "\"")
    }
    at++; flow_depth--
    return close_collection()
  }'

# For awk: documents, and collections that go by indentation. After a node, "at" is the first token of the next line
# that has any.
sh2_awk_yaml_structure='
  function refuse_tab() { refuse_here("a tab is used for indentation; YAML allows only spaces there") }
  function entry_column(    before) {
    if ((before = join(token, 1, at - 1, "")) ~ /\t/) refuse_tab()
    return length(before)
  }
  function at_dash() { return token[at] == "-" && is_gap(token[at + 1]) }
  function skip_quoted(    quote) {
    for (quote = token[at++]; token[at] != ""; at++) {
      if (quote == "\"" ? token[at] == "\\" : token[at] == quote && token[at + 1] == quote) at++
      else if (token[at] == quote) { at++; return }
    }
  }
  # Looks ahead on this line for a scalar and its colon.
  function at_key(    from, is_key) {
    from = at
    if (token[at] ~ /^&/) while (!is_gap(token[at])) at++
    skip_blanks()
    if (at_quote()) skip_quoted()
    else if (token[at] !~ /^[[{]/) while (!ends_plain()) at++
    skip_blanks()
    is_key = token[at] == ":" && is_gap(token[at + 1]); at = from
    return is_key
  }
  function take_key(    anchor) {
    entry_column()
    if (!at_key()) {
      if (token[at] ~ /^[!?]/) check_plain_start()
      refuse_here("expected a key, a colon and a space, as on the lines above")
    }
    if (token[at] ~ /^&/) { anchor = take_anchor(); skip_blanks() }
    set_key(take_inline(anchor))
    skip_blanks()
    at++
  }
  function end_block_collection(own) {
    if (indent > own && entry_column()) refuse_here("this line is indented unlike those above it")
    return close_collection()
  }
  function take_block_map(own) {
    open_collection("{")
    do { take_key(); add(take_block_node(own, ":")) } while (indent == own)
    return end_block_collection(own)
  }
  function take_block_list(own) {
    open_collection("[")
    do { entry_column(); at++; add(take_block_node(own, "-")) } while (indent == own && at_dash())
    return end_block_collection(own)
  }
  function take_leaf(anchor,    node) {
    node = token[at] ~ /^[|>]/ ? with_anchor(take_block_scalar(), anchor) : take_inline(anchor)
    if (at > first_token && !at_line_end()) {
      # set_key() has the message for a collection that is used as a key.
      if (token[at] == ":" && size[node]) set_key(node)
      if (token[at] == ":") refuse_here("a map cannot start here; check the indentation, or put text that holds \": \" in quotes")
      unexpected("the end of the line")
    }
    next_content()
    return node
  }
  # Takes the node after ":", "-" or "---". On the same line, only a dash can be followed by a collection.
  function take_block_node(outer, after,    may_nest, anchor) {
    for (may_nest = after == "-"; ; may_nest = 0) {
      if (at_line_end()) {
        next_content()
        # The list under a key need not be indented.
        if (indent <= outer && !(indent == outer && after == ":" && at_dash())) return with_anchor(new_scalar("null"), anchor)
        may_nest = 1
      }
      if (may_nest && at_dash()) return with_anchor(take_block_list(entry_column()), anchor)
      if (may_nest && at_key()) return with_anchor(take_block_map(entry_column()), anchor)
      if (may_nest && at == first_token && line ~ /^\t/) refuse_tab()
      if (token[at] !~ /^&/) break
      if (anchor) refuse_here("a node cannot have two anchors")
      anchor = take_anchor()
    }
    outer_indent = outer
    return take_leaf(anchor)
  }
  function pass_directive() {
    if (line !~ /^%/) return
    if (line !~ /^%YAML[ \t]+1[.]2([ \t]+#.*|[ \t]*)$/) refuse_here("the directive " shown(line) " is not supported; only %YAML 1.2 is")
    load_line()
    next_content()
    if (indent >= 0 || token[at] != "---") refuse_here("a directive must be followed by a line of ---")
  }
  function take_document(    is_marked, node) {
    pass_directive()
    split("", anchor_named)
    is_marked = indent < 0 && token[at] == "---"; at += is_marked
    node = indent < 0 && !is_marked ? new_scalar("null") : take_block_node(-1, is_marked ? "---" : "-")
    if (indent >= 0) refuse_here("this line is not part of the collection or text above it; check its indentation")
    if (token[at] == "...") {
      at++
      if (!at_line_end()) unexpected("the end of the line")
      next_content()
    }
    return node
  }
  BEGIN {
    documents = new_node("[")
    for (load_line(); ; put(documents, "", take_document())) {
      next_content()
      if (token[at] == "") break
      if (size[documents] && ARGV[1] != "all") refuse_here("a second document starts here; read them all with yaml.parse_all")
    }
    print_json(ARGV[1] == "all" ? documents : size[documents] ? part_of[documents, 1] : new_node("null"))
  }'
