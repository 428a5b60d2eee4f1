# shellcheck shell=sh
# Reading a command line that has come as one text.

# Makes the list $1 hold the words of $2, as a shell would split them. It expands nothing.
sh2_shell_words() {
  sh2_awk "$sh2_awk_pack"'END {
    size = split(arg[1], char, "")
    # Unset, it would be equal to the digit 0.
    quote = ""
    for (i = 1; i <= size; i++) {
      c = char[i]
      escapes = c == "\\" && i < size && (quote == "" || quote == "\"" && index("$`\"\\\n", char[i + 1]))
      if (escapes && (c = char[++i]) == "\n") continue
      if (!escapes && quote == "" && index(" \t\n", c)) {
        if (begun) words[++n] = word
        word = begun = ""
        continue
      }
      begun = 1
      if (!escapes && c == quote) quote = ""
      else if (!escapes && quote == "" && index("\"\047", c)) quote = c
      else word = word c
    }
    if (begun) words[++n] = word
    # A list of words ends in a mark, so it cannot be taken for the quote that is still open.
    if (quote != "") printf "%s", quote
    else for (i = 1; i <= n; i++) printf "%s", pack(words[i])
  }' "$2"
  case $sh2_result in \" | \') sh2_fail 1 "cannot split the text into words: a $sh2_result is not closed" || return ;; esac
  sh2_list_unpack "$1" "$sh2_result"
}
