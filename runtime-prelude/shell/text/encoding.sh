# shellcheck shell=sh
# The hash and base64 modules.

# Sets sh2_result to the SHA-256 of the text $1.
sh2_hash_sha256() {
  sh2_result=$(sh2_write "$1" 2>/dev/null | sh2_plainly sh2_sha256) || sh2_sha256_failed "$?" || return
  sh2_result=${sh2_result%% *}
}

# Sets sh2_result to the SHA-256 of the file $1.
sh2_hash_sha256_file() {
  { [ -r "$1" ] && [ ! -d "$1" ]; } || [ "$1" = /dev/stdin ] || sh2_read_failed "$1" || return
  sh2_result=$(sh2_read_from "$1" && sh2_plainly sh2_sha256) || sh2_sha256_failed "$?" || return
  sh2_result=${sh2_result%% *}
}

# Prints the SHA-256 of its input and a name, with the first tool that is installed.
#: needs sha256sum|shasum|openssl
sh2_sha256() {
  if command -v sha256sum >/dev/null; then
    sha256sum
  elif command -v shasum >/dev/null; then
    shasum -a 256
  elif command -v openssl >/dev/null; then
    openssl dgst -sha256 -r
  else
    echo 'missing required command: sha256sum, shasum or openssl' >&2
    return 127
  fi
}

# Fails with the status $1 and the complaint in sh2_result.
sh2_sha256_failed() {
  sh2_result=${sh2_result##*"$sh2_nl"}
  sh2_fail "$1" "cannot compute a SHA-256${sh2_result:+: $sh2_result}"
}

sh2_base64_digits=ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/

# Sets sh2_result to the text $1 in Base64. awk works through a window, to stay linear.
sh2_base64_encode() {
  sh2_awk 'END {
    for (i = 1; i < 256; i++) code[sprintf("%c", i)] = i
    for (i = 0; i < 64; i++) digit[i] = substr(arg[2], i + 1, 1)
    for (from = 1; (window = substr(arg[1], from, 3000)) != ""; from += 3000) {
      for (i = 1; (a = code[substr(window, i, 1)]); i += 3) {
        b = code[substr(window, i + 1, 1)]
        c = code[substr(window, i + 2, 1)]
        printf "%s%s%s%s", digit[int(a / 4)], digit[a % 4 * 16 + int(b / 16)],
          (b ? digit[b % 16 * 4 + int(c / 64)] : "="), (c ? digit[c % 64] : "=")
      }
    }
  }' "$1" "$sh2_base64_digits"
}

# Sets sh2_result to the text that $1 spells in Base64. The last line from awk says how it went.
sh2_base64_decode() {
  sh2_awk 'END {
    for (i = 0; i < 64; i++) value[substr(arg[2], i + 1, 1)] = i
    value["-"] = 62; value["_"] = 63
    room = 1
    for (from = 1; !fault && (window = substr(arg[1], from, 3000)) != ""; from += 3000) {
      for (i = 1; !fault && (digit = substr(window, i, 1)) != ""; i++) {
        if (!(digit in value)) {
          if (digit == "=") padding++
          else if (digit !~ /[ \t\r\n]/) fault = "wrong"
        } else if (padding) fault = "wrong"
        else {
          bits = bits * 64 + value[digit]
          if ((room *= 64) < 256) continue
          room /= 256
          if (bits < room) fault = "binary"
          else piece = piece sprintf("%c", int(bits / room))
          bits %= room
        }
      }
      pieces[++count] = piece; piece = ""
    }
    if (!fault && (room == 64 || padding && padding != (room == 16 ? 2 : room == 4))) fault = "wrong"
    for (i = 1; i <= count && !fault; i++) printf "%s", pieces[i]
    printf "\n%s", (fault ? fault : "done")
  }' "$1" "$sh2_base64_digits"
  case $sh2_result in
    *"${sh2_nl}done") sh2_result=${sh2_result%"${sh2_nl}done"} ;;
    *wrong) sh2_fail 1 'cannot decode the text: it is not Base64' ;;
    *) sh2_fail 1 'cannot decode the text: it stands for bytes that a string cannot hold, such as NUL' ;;
  esac
}
