# shellcheck shell=sh
# term.table: text in columns that line up on a terminal.

# For awk: width() gives the number of columns that text takes. The lists are Unicode's, in hexadecimal.
sh2_awk_width='
  BEGIN {
    for (i = 1; i < 256; i++) byte[sprintf("%c", i)] = i
    # East Asian characters and emoji.
    wide = "1100-115F,231A-231B,2329-232A,23E9-23EC,23F0,23F3,25FD-25FE,2614-2615,2648-2653,267F,2693,26A1,26AA-26AB," \
      "26BD-26BE,26C4-26C5,26CE,26D4,26EA,26F2-26F3,26F5,26FA,26FD,2705,270A-270B,2728,274C,274E,2753-2755,2757," \
      "2795-2797,27B0,27BF,2B1B-2B1C,2B50,2B55,2E80-303E,3041-A4C6,A960-A97C,AC00-D7A3,F900-FAFF,FE10-FE19," \
      "FE30-FE6B,FF01-FF60,FFE0-FFE6,16FE0-1B2FB,1F004,1F0CF,1F18E,1F191-1F19A,1F200-1F320,1F32D-1F335," \
      "1F337-1F37C,1F37E-1F393,1F3A0-1F3CA,1F3CF-1F3D3,1F3E0-1F3F0,1F3F4,1F3F8-1F43E,1F440,1F442-1F4FC," \
      "1F4FF-1F53D,1F54B-1F54E,1F550-1F567,1F57A,1F595-1F596,1F5A4,1F5FB-1F64F,1F680-1F6C5,1F6CC,1F6D0-1F6D2," \
      "1F6D5-1F6DF,1F6EB-1F6EC,1F6F4-1F6FC,1F7E0-1F7F0,1F90C-1F9FF,1FA70-1FAFF,20000-3FFFD"
    # Combining marks, joiners and selectors.
    unseen = "300-36F,483-489,591-5BD,5BF,5C1-5C2,5C4-5C5,5C7,610-61A,64B-65F,670,900-902,93C,941-948,94D,E31,E34-E3A," \
      "E47-E4E,1160-11FF,1AB0-1AFF,1DC0-1DFF,200B-200F,202A-202E,2060-206F,20D0-20FF,3099-309A,FE00-FE0F," \
      "FE20-FE2F,FEFF,E0000-E01EF"
  }
  # Some builds of BusyBox have no power operator.
  function hex(digits,    n) {
    n = length(digits)
    return n ? hex(substr(digits, 1, n - 1)) * 16 + index("123456789ABCDEF", substr(digits, n)) : 0
  }
  function is_in(list, char,    code, i, range, ends, n) {
    code = byte[substr(char, 1, 1)] % (length(char) == 2 ? 32 : 16)
    for (i = 2; i <= length(char); i++) code = code * 64 + byte[substr(char, i, 1)] - 128
    for (i = split(list, range, ","); i; i--) {
      n = split(range[i], ends, "-")
      if (code >= hex(ends[1] "")) return code <= hex(ends[n] "")
    }
  }
  function width(text,    char, total) {
    # What follows a joiner is part of the emoji before it, as is a skin tone. Selector 16 makes any symbol an emoji.
    gsub(/\342\200\215(\342[\206-\257].|\360\237..)(\357\270\217)?/, "", text)
    gsub(/([\001-\177]|[\300-\377][\200-\277]*)(\357\270\217|\360\237\217[\273-\277])+/, "..", text)
    for (; match(text, /[\300-\377][\200-\277]+/); text = substr(text, RSTART + RLENGTH)) {
      char = substr(text, RSTART, RLENGTH)
      if (!(char in taken)) taken[char] = is_in(unseen, char) ? 0 : 1 + is_in(wide, char)
      total += RSTART - 1 + taken[char]
    }
    return total + length(text)
  }'

# Sets sh2_result to the lines of a table. The list $1 has three items for each cell: row number, heading and text.
sh2_term_layout() {
  #: if sh2_term_style
  ! sh2_shows_colour || sh2_has_styled=true
  #: end
  sh2_with_items "$1" sh2_awk "$sh2_awk_width"'
    # No control character in data reaches the terminal, except for the codes that term.style writes.
    function put(row, column, text,    plain) {
      gsub(/[\001-\032\034-\037\177]|\302[\200-\237]/, " ", text)
      plain = text
      if (arg[1] == "true" && text !~ /\033\[(1|(1;)?(3[0-7]|90))m[^\033]*$/) gsub(/\033\[([01]|(1;)?(3[0-7]|90))m/, "", plain) #: if sh2_term_style
      if (gsub(/\033/, " ", plain)) text = plain
      cell[row, column] = text
      if ((size[row, column] = width(plain)) > widest[column] + 0) widest[column] = size[row, column]
      if (row && plain !~ /^(-?[0-9]+([.][0-9]+)?)?$/) words[column] = 1
    }
    END {
      for (i = 2; i < args; i += 3) {
        if (!(arg[i + 1] in place)) put(0, place[arg[i + 1]] = ++columns, arg[i + 1])
        put(rows = arg[i] + 1, place[arg[i + 1]], arg[i + 2])
      }
      for (row = 0; row <= rows && columns; row++) {
        line = ""
        for (i = 1; i <= columns; i++) {
          gap = ""
          for (n = widest[i] - size[row, i]; n > 0; n--) gap = gap " "
          line = line (i in words ? cell[row, i] gap : gap cell[row, i]) "  "
        }
        sub(/ +$/, "", line)
        printf "%s%s", (row ? "\n" : ""), line
      }
    }' "$sh2_has_styled"
}
