# shellcheck shell=sh
# Text records: one KEY, a tab and a VALUE on each line.

# Sets sh2_result to the settings of the .env file $1 as a text record. A missing file has none.
#: needs awk
sh2_load_envfile() {
  sh2_result=''
  [ -e "$1" ] || return 0
  sh2_read_file "$1" || return
  sh2_result=$(sh2_write "$sh2_result" | LC_ALL=C awk '
    function trim(text) { gsub(/^[ \t\r]+|[ \t\r]+$/, "", text); return text }
    NR == 1 { sub(/^\357\273\277/, "") }
    {
      # A carriage return ends a line too, if a setting or a comment follows it.
      lines = split($0, line, (/\r.*[=#]/ ? "\r" : "\n"))
      for (i = 1; i <= lines; i++) {
        sub(/^[ \t\r]*(export[ \t]+)?/, "", line[i])
        if (line[i] ~ /^#/ || !(at = index(line[i], "="))) continue
        value = trim(substr(line[i], at + 1))
        # save_envfile writes an apostrophe so, as sh does, in a value that no one pair of quotes can hold.
        if (value ~ /^(\047[^\047]*\047\\\047)+\047[^\047]*\047$/) gsub(/\047\\\047\047/, "\047", value)
        print trim(substr(line[i], 1, at - 1)) "\t" (value ~ /^(".*"|\047.*\047)$/ ? substr(value, 2, length(value) - 2) : value)
      }
    }') || sh2_awk_failed "$?"
}

# Makes the map $1 hold the entries of the text record $2.
sh2_record_map() {
  sh2_awk "$sh2_awk_cut$sh2_awk_packing"'
    END {
      n = cut(arg[1], "\n", lines)
      for (i = 1; i <= n; i++) {
        at = index(lines[i] "\t", "\t")
        if (at > 1) printf "%s%s", pack(substr(lines[i], 1, at - 1)), pack(substr(lines[i], at + 1))
      }
    }' "$2"
  sh2_map_unpack "$1" "$sh2_result"
}

# For awk: env_word() quotes a value so that sh, load_envfile and the dotenv libraries all read it back.
sh2_awk_env_word='
  function env_word(value) {
    if (value ~ "^[-%+,./0-9:=@A-Z_a-z\200-\377]*$") return value
    if (value ~ /\047/ && value !~ /["$\140\\]/) return "\"" value "\""
    gsub(/\047/, "&\\\\&&", value)
    return "\047" value "\047"
  }'

# Writes the text record $2 to the file $1 as KEY=VALUE lines.
sh2_save_record() {
  sh2_awk "$sh2_awk_cut$sh2_awk_env_word"'
    END {
      n = cut(arg[1], "\n", lines)
      for (i = 1; i <= n; i++) {
        at = index(lines[i] "\t", "\t")
        if (at > 1) print substr(lines[i], 1, at - 1) "=" env_word(substr(lines[i], at + 1))
      }
    }' "$2"
  sh2_write_file "$1" "$sh2_result" false
}

# Writes the map $2 to the file $1 as KEY=VALUE lines, which load_envfile reads back exactly.
sh2_save_map() {
  sh2_with_items "$2" sh2_map_pairs "$2"
  sh2_with_items sh2_pairs_ sh2_awk "$sh2_awk_env_word"'
    END {
      for (i = 1; i < args; i += 2) {
        if (arg[i] ~ /^$|^#|[= \t\r\n]/ || arg[i + 1] ~ /\n|\r.*[=#]/) { printf "=%s", arg[i]; exit }
      }
      for (i = 1; i < args; i += 2) print arg[i] "=" env_word(arg[i + 1])
    }'
  case $sh2_result in
    =*) sh2_fail 1 "cannot write \"$1\": the entry \"${sh2_result#=}\" does not fit on a KEY=VALUE line" ;;
    *) sh2_write_file "$1" "$sh2_result" false ;;
  esac
}

# Sets sh2_result to the map $1 as a JSON object. A byte that is not UTF-8 becomes U+FFFD.
sh2_json_object() {
  sh2_with_items "$1" sh2_map_pairs "$1"
  sh2_with_items sh2_pairs_ sh2_awk "$sh2_awk_chars"'
    function quote(text,    char, n, i) {
      printf "\""
      if (text ~ /[^ -~]|["\\]/) n = chars(text, char)
      else printf "%s", text
      for (i = 1; i <= n; i++) {
        if (char[i] in escape) char[i] = escape[char[i]]
        else if (char[i] >= "\200" && char[i] !~ utf8) char[i] = "\\ufffd"
        printf "%s", char[i]
      }
      printf "\""
    }
    END {
      for (i = 1; i < 32; i++) escape[sprintf("%c", i)] = sprintf("\\u%04x", i)
      escape["\n"] = "\\n"; escape["\r"] = "\\r"; escape["\t"] = "\\t"
      escape["\""] = "\\\""; escape["\\"] = "\\\\"
      utf8 = "^([\302-\337].|[\340-\357]..|[\360-\364]...)$"
      printf "{"
      for (i = 1; i <= args; i++) {
        if (i > 1) printf "%s", i % 2 ? "," : ":"
        quote(arg[i])
      }
      printf "}"
    }'
}

# Sets sh2_result to the list $1 as lines of F, flag and value, or of P and a word, with tabs between.
sh2_parse_args() {
  sh2_with_items "$1" sh2_parse_words
}

# The same for the arguments. A newline in one is written as a mark, so that it cannot start a line.
sh2_parse_words() {
  sh2_parse_text='' sh2_parse_flags=true
  while [ "$#" -gt 0 ]; do
    case $sh2_parse_flags:$1 in
      true:--) sh2_parse_flags=false && shift && continue ;;
      true:--*=*) sh2_result=F$sh2_tab${1%%=*}$sh2_tab${1#*=} ;;
      true:--*)
        case ${2---} in
          --*) sh2_result=F$sh2_tab$1${sh2_tab}true ;;
          *) sh2_result=F$sh2_tab$1$sh2_tab$2 && shift ;;
        esac
        ;;
      *) sh2_result=P$sh2_tab$1 ;;
    esac
    shift
    sh2_replace "$sh2_result" "$sh2_escape" "${sh2_escape}b"
    sh2_replace "$sh2_result" "$sh2_nl" "${sh2_escape}n"
    sh2_parse_text=$sh2_parse_text${sh2_parse_text:+$sh2_nl}$sh2_result
  done
  sh2_result=$sh2_parse_text
}

# Makes the list sh2_parsed_ hold the rest of each line of the parsed arguments $1 that starts with $2.
sh2_parsed_lines() {
  sh2_lines sh2_parsed_ "$1"
  sh2_with_items sh2_parsed_ sh2_parsed_keep "$2"
}

# The same for the lines $2... and the start $1.
sh2_parsed_keep() {
  sh2_parsed_start=$1
  shift
  sh2_list_set sh2_parsed_
  for sh2_parsed_line; do
    case $sh2_parsed_line in "$sh2_parsed_start"*) ;; *) continue ;; esac
    sh2_replace "${sh2_parsed_line#"$sh2_parsed_start"}" "${sh2_escape}n" "$sh2_nl"
    sh2_replace "$sh2_result" "${sh2_escape}b" "$sh2_escape"
    sh2_list_push sh2_parsed_ "$sh2_result"
  done
}

# Sets sh2_result to the flags among the parsed arguments $1, as a text record.
sh2_flags() {
  sh2_parsed_lines "$1" "F$sh2_tab"
  sh2_join sh2_parsed_ "$sh2_nl"
}

# Sets sh2_result to the other words among the parsed arguments $1, one a line.
sh2_positionals() {
  sh2_parsed_lines "$1" "P$sh2_tab"
  sh2_join sh2_parsed_ "$sh2_nl"
}

# Sets sh2_result to the last value of the flag $2 in the parsed arguments $1, as an optional.
sh2_flag() {
  sh2_parsed_lines "$1" "F$sh2_tab$2$sh2_tab"
  if sh2_list_get sh2_parsed_ -1; then sh2_result="=$sh2_result"; fi
}

# Sets sh2_result to positional word $2 of the parsed arguments $1, as an optional.
sh2_positional() {
  sh2_parsed_lines "$1" "P$sh2_tab"
  if sh2_list_get sh2_parsed_ "$2"; then sh2_result="=$sh2_result"; fi
}
