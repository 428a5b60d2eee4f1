# shellcheck shell=sh
# JSON values as text for other programs: JSON, YAML and TOML.

# Sets sh2_result to the JSON value $1 as compact text, with U+FFFD for each byte that is not UTF-8.
sh2_json_valid() {
  sh2_json_plain "$1"
  case $sh2_result in
    *[!\ -~]*)
      sh2_awk "$sh2_awk_utf8"'
        END {
          for (from = 1; (to = utf8_end(arg[1], from)) <= length(arg[1]); from = to + 1)
            printf "%s\357\277\275", substr(arg[1], from, to - from)
          printf "%s", substr(arg[1], from)
        }' "$sh2_result"
      ;;
  esac
}

# Sets sh2_result to the compact JSON $1 with each part on a line of its own.
sh2_json_indent() {
  sh2_awk "$sh2_awk_json_nodes"'
    END {
      n = json_nodes(arg[1]); closer["["] = "]"; closer["{"] = "}"; margin[1] = "\n"
      for (i = 1; i <= n; i++) {
        if (i > 1) printf "%s%s", (i > parent[i] + 1 ? "," : ""), margin[i] = margin[parent[i]] "  "
        printf "%s%s", (key[i] == "" ? "" : key[i] ": "), value[i]
        for (node = i; last[node] == i; node = parent[node])
          if (value[node] in closer) printf "%s%s", (node < i ? margin[node] : ""), closer[value[node]]
      }
    }' "$1"
}

# For awk: portable() respells a JSON string for YAML and TOML, whose readers refuse some raw
# characters and any half of a surrogate pair.
sh2_awk_json_portable='
  function portable(text,    char) {
    if (text !~ /[\177\302\342\357]|\\ud/) return text
    # A byte after each escaped backslash keeps it from starting another escape.
    gsub(/\\\\/, "&\001", text); gsub(/\\ud.../, "\\ufffd", text); gsub(/\001/, "", text)
    for (char in unsafe) if (index(text, char)) gsub(char, unsafe[char], text)
    return text
  }
  BEGIN {
    for (i = 127; i < 160; i++) unsafe[(i > 127 ? "\302" : "") sprintf("%c", i)] = sprintf("\\u%04x", i)
    unsafe["\342\200\250"] = "\\u2028"; unsafe["\342\200\251"] = "\\u2029"
    unsafe["\357\273\277"] = "\\ufeff"; unsafe["\357\277\276"] = "\\ufffe"; unsafe["\357\277\277"] = "\\uffff"
  }'

# Sets sh2_result to the JSON value $1 as a YAML document that means the same in YAML 1.1 and 1.2.
sh2_yaml_stringify() {
  sh2_json_valid "$1"
  sh2_awk "$sh2_awk_json_nodes$sh2_awk_json_portable"'
    # Quotes are left off only where no reader could see anything but a string.
    function string(text,    bare) {
      bare = substr(text = portable(text), 2, length(text) - 2)
      if (bare !~ /^([A-Za-z\200-\377]|\/)/ || bare ~ /[^-A-Za-z.-9_:@+=() \200-\377]|: |[: ]$/) return text
      return tolower(bare) ~ /^(y|n|yes|no|on|off|true|false|null|e[-+]?[0-9]+)$/ ? text : bare
    }
    # Text of several lines is a literal block, unless it needs escapes or has blanks that a block would hide.
    function block(text, margin,    header) {
      if ((text = portable(text)) !~ /\\n/ || text ~ /\\[^n"]|^"( |\\n)| (\\n|"$)|\\n\\n"$/) return 0
      text = substr(text, 2, length(text) - 2)
      header = sub(/\\n$/, "", text) ? "|" : "|-"
      gsub(/\\"/, "\"", text); gsub(/\\n/, "\n", text); gsub(/[^\n]+/, margin "&", text)
      print header "\n" text
      return 1
    }
    # YAML 1.1 wants a point and a sign in a number that has an exponent.
    function number(text) {
      if (text ~ /^-?[0-9]+[eE]/) sub(/[eE]/, ".0&", text)
      if (text ~ /[0-9][eE][0-9]/) sub(/[eE]/, "&+", text)
      return text
    }
    END {
      n = json_nodes(arg[1])
      for (i = 1; i <= n; i++) {
        if (i > 1) {
          outer = parent[i]; margin[i] = margin[outer] "  "
          # The first part of an item shares the line of its dash.
          if (i > outer + 1 || key[outer] != "") printf "%s", margin[outer]
          if (key[i] == "") printf "- "
          else {
            name = string(key[i])
            printf "%s:%s", (length(name) > 1000 ? "? " name "\n" margin[outer] : name), (last[i] > i ? "\n" : " ")
          }
        }
        if (last[i] > i) continue
        if (value[i] !~ /^"/) print (value[i] == "[" ? "[]" : value[i] == "{" ? "{}" : number(value[i]))
        else if (i == 1 || !block(value[i], margin[i])) print string(value[i])
      }
    }' "$sh2_result"
}

# Sets sh2_result to the JSON object $1 as a TOML document. Members that are null are left out.
sh2_toml_stringify() {
  case $1 in \{*) ;; *) sh2_json_refuse "$1" 'an object' '' 'a TOML document is a record or a map' || return ;; esac
  sh2_json_valid "$1"
  sh2_awk_or_fail "$sh2_awk_json_nodes$sh2_awk_json_path$sh2_awk_json_portable"'
    function key_name(i) { return key[i] ~ /^"[-A-Za-z0-9_]+"$/ ? substr(key[i], 2, length(key[i]) - 2) : portable(key[i]) }
    function too_large(text,    limit) {
      limit = sub(/^-/, "", text) ? "9223372036854775808" : "9223372036854775807"
      return text ~ /^[0-9]+$/ && (length(text) > 19 || length(text) == 19 && text "" > limit)
    }
    # An object has a header of its own, and so has each item of an array of objects.
    function has_header(i,    item) {
      if (value[i] != "[" || last[i] == i) return value[i] == "{"
      for (item = i + 1; item <= last[i]; item = last[item] + 1) if (value[item] != "{") return 0
      return 1
    }
    function pair(from,    i, node) {
      for (i = from; i <= last[from]; i++) {
        if (value[i] != "null") {
          if (i > from) printf "%s", (parts[parent[i]]++ ? ", " : key[i] == "" ? "" : " ")
          printf "%s%s", (key[i] == "" ? "" : key_name(i) " = "), portable(value[i])
        }
        for (node = i; node >= from && last[node] == i; node = parent[node])
          printf "%s", (value[node] == "[" ? "]" : value[node] != "{" ? "" : parts[node] ? " }" : "}")
      }
      print ""; written = 1
    }
    function table(i,    part, pairs, tables, wanted) {
      for (part = i + 1; part <= last[i]; part = last[part] + 1) {
        if (has_header(part)) { path[part] = (i > 1 ? path[i] "." : "") key_name(part); tables++ }
        else if (value[part] != "null") wanted[++pairs] = part
      }
      if (i > 1 && (pairs || !tables || key[i] == ""))
        printf (key[i] == "" ? "%s[[%s]]\n" : "%s[%s]\n"), (written++ ? "\n" : ""), path[i]
      for (part = 1; part <= pairs; part++) pair(wanted[part])
    }
    END {
      n = json_nodes(arg[1])
      for (i = 2; i <= n; i++) {
        if (value[i] == "null" && key[i] == "") { printf "TOML cannot hold the null at %s", json_path(i); exit }
        if (too_large(value[i])) { printf "TOML cannot hold the integer at %s, as it has over 64 bits", json_path(i); exit }
      }
      printf "="; path[1] = ""
      for (i = 1; i <= n; i++) {
        if (!(i in path)) continue
        if (value[i] == "{") table(i)
        else for (item = i + 1; item <= last[i]; item = last[item] + 1) path[item] = path[i]
      }
    }' "$sh2_result"
}
