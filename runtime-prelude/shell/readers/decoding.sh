# shellcheck shell=sh
# Turning a file as it was saved into UTF-8 that any awk can read. Some awks cannot hold NUL, and iconv may be missing.
# Two bytes that UTF-8 never has carry news to the reader: \376 stands for NUL, and \377 ends the text. After \377 may
# come the reason why the text stops early. Without \377, the file could not be read.

# Sets sh2_encoding to the usual name of the encoding $1, or fails.
sh2_find_encoding() {
  sh2_lower "$1"
  case $sh2_result in
    utf-8 | utf8) sh2_encoding=utf-8 ;;
    utf-16 | utf-16le | utf-16be) sh2_encoding=$sh2_result ;;
    windows-1252 | cp1252) sh2_encoding=windows-1252 ;;
    latin1 | latin-1 | iso-8859-1) sh2_encoding=latin1 ;;
    *) sh2_fail 1 "unknown encoding \"$1\"; give utf-8, utf-16le, utf-16be, windows-1252 or latin1" ;;
  esac
}

# Writes the file $1 as UTF-8, from this child process. A byte-order mark wins over sh2_encoding.
#: needs awk dd od tr
sh2_decode_file() {
  sh2_read_from "$1" || return
  export LC_ALL=C
  unset IFS
  # A pipe cannot be read twice, so dd takes exactly the two bytes that may be a mark. od spells them in octal.
  sh2_first_bytes=$(dd bs=1 count=2 | od -An -to1) || return
  case $sh2_encoding:$sh2_first_bytes in
    *:*000* | *:*37[67]*) ;;
    utf-8:* | *:*357*273*) sh2_pass_utf8 "$1"; return ;;
  esac
  { echo "$sh2_first_bytes" && od -An -v -to1 && echo end; } |
    awk -v encoding="$sh2_encoding" "$sh2_awk_code_points$sh2_awk_transcode"
}

# Writes sh2_first_bytes and the rest of the file $1, which should be UTF-8 already.
sh2_pass_utf8() {
  # shellcheck disable=SC2059 # The format is an octal escape.
  for sh2_first_byte in $sh2_first_bytes; do printf "\\$sh2_first_byte"; done
  #: if sh2_stream_with
  # GNU tr would hold back the lines of a pipe that is still being written.
  if [ ! -f "$1" ] && command -v stdbuf >/dev/null; then set -- stdbuf -o0 tr; else set -- tr; fi
  #: else
  set -- tr
  #: end
  # In its interactive mode, mawk garbles a last line that has no line end.
  "$@" '\000\376\377' '\376\300\300' && printf '\377\n'
}

# For awk: in_utf8() gives the bytes of a code point other than 0.
sh2_awk_code_points='
  function in_utf8(code,    bytes, room) {
    if (code < 128) return sprintf("%c", code)
    # Each further byte takes six bits, and leaves the first byte room for one bit less.
    for (room = 64; code >= room; room /= 2) { bytes = sprintf("%c", 128 + code % 64) bytes; code = int(code / 64) }
    return sprintf("%c", 256 - 2 * room + code) bytes
  }'

# For awk: turns the octal bytes of UTF-16 or of a code page into UTF-8.
# shellcheck disable=SC2016 # The fields are awk's.
sh2_awk_transcode='
  function stop(why) { printf "%s\377%s\n", text, why; exit }
  function take_code(code) {
    if (!(code in spelling)) spelling[code] = code ? in_utf8(code) : "\376"
    text = text spelling[code]
  }
  function take_utf16(byte,    unit, is_low) {
    if ((has_byte = !has_byte)) { held_byte = byte; return }
    unit = encoding == "utf-16le" ? byte * 256 + held_byte : held_byte * 256 + byte
    # A code point above 65535 is a pair of units: one from 55296, then one from 56320.
    is_low = unit >= 56320 && unit < 57344
    if (is_low != (high > 0)) stop("is not UTF-16: it has half of a character")
    if (is_low) { take_code(65536 + (high - 55296) * 1024 + unit - 56320); high = 0 }
    else if (unit >= 55296 && unit < 56320) high = unit
    else take_code(unit)
  }
  #: if sh2_find_encoding
  function take_code_page(byte) {
    if (encoding == "windows-1252" && byte >= 128 && byte < 160 && !(byte = windows[byte - 127] + 0))
      stop("has a byte that windows-1252 does not use; the file has another encoding")
    take_code(byte)
  }
  BEGIN {
    split("8364 0 8218 402 8222 8230 8224 8225 710 8240 352 8249 338 0 381 0 " \
      "0 8216 8217 8220 8221 8226 8211 8212 732 8482 353 8250 339 0 382 376", windows, " ")
  }
  #: end
  BEGIN { for (i = 0; i < 256; i++) value[sprintf("%03o", i)] = i }
  NR == 1 && /377 +376/ { encoding = "utf-16le"; next }
  NR == 1 && /376 +377/ { encoding = "utf-16be"; next }
  # It starts with bytes that UTF-8 text cannot have, and the reader says so.
  encoding == "utf-8" { print (/000/ ? "\376" : "\300"); exit }
  encoding == "utf-16" && NF { stop("has no byte-order mark; pass encoding=\"utf-16le\" or \"utf-16be\"") } #: if sh2_find_encoding
  $1 == "end" { stop(has_byte || high ? "ends in the middle of a UTF-16 character" : "") }
  {
    for (i = 1; i <= NF; i++) {
      if (encoding !~ /^utf-16/) take_code_page(value[$i]); else #: if sh2_find_encoding
      take_utf16(value[$i])
    }
    printf "%s", text; text = ""
  }'
