# shellcheck shell=sh
# The http module. Other users can read a command line, so curl gets the URL and headers on its input,
# and the body from a private file.

# Sends the request $1 to the URL $2, with the optional body $3, the map of headers $4 and the optional time limit $5.
# Sets sh2_result to the record of the answer.
#: needs rm
sh2_http_request() {
  sh2_http_prepare "$1" "$2" "$4" "$5" || return
  sh2_scratch || return
  set -- "$sh2_result" "$3"
  sh2_http_exchange "$@"
  set -- "$1" "$?"
  rm -f -- "$1.sent" "$1.head" "$1.body"
  return "$2"
}

# The same for a prepared request with the optional body $2, in files whose names start with $1.
sh2_http_exchange() {
  sh2_http_sent=${2:+$1.sent} sh2_http_unpacks=true
  [ -z "$2" ] || sh2_write_file "$1.sent" "${2#=}" false || return
  sh2_http_follow "$1.body" "$1.head" || {
    # curl knows no such Content-Encoding. Servers put things like "utf-8" there, so the body is taken as it is.
    [ "$sh2_code $sh2_http_method" = '61 GET' ] && sh2_http_unpacks='' && sh2_http_follow "$1.body" "$1.head"
  } || return
  sh2_http_read_headers "$1.head" || return
  set -- "$1" "$sh2_result"
  sh2_result=''
  [ "$sh2_http_method" = HEAD ] || sh2_read_file "$1.body" ||
    sh2_http_failed 1 'the answer is not text; use http.download' || return
  case $sh2_http_status in
    2??) sh2_pack "$sh2_http_status" true "$sh2_result" "$2" ;;
    *) sh2_pack "$sh2_http_status" false "$sh2_result" "$2" ;;
  esac
}

# Checks the method $1, the URL $2, the map of headers $3 and the optional time limit $4, and keeps them.
sh2_http_prepare() {
  sh2_http_method=$1 sh2_http_url=$2 sh2_http_limit=${4%:*} sh2_http_headers='' sh2_http_sent=''
  sh2_http_content='' sh2_http_unpacks=''
  case $2 in
    *["$sh2_blanks"]*) sh2_fail 1 'a URL cannot hold blanks or line ends; use http.encode' || return ;;
    [Hh][Tt][Tt][Pp]://?* | [Hh][Tt][Tt][Pp][Ss]://?*) ;;
    *) sh2_fail 1 'a URL must start with http:// or https://' || return ;;
  esac
  case $4 in 0 | -*) sh2_fail 1 "a timeout must be above zero, not ${4%:*}" || return ;; esac
  sh2_http_is_token "$1" || sh2_fail 1 "\"$1\" is not an HTTP method" || return
  sh2_with_items "$3" sh2_http_add_headers "$3"
}

# Tests whether $1 can be a method or the name of a header.
sh2_http_is_token() {
  case $1 in '' | *[!"$sh2_name_chars!#\$%&'*+.^\`|~"-]*) return 1 ;; esac
}

# Adds the headers $2... of the map $1 to sh2_http_headers, as settings for curl.
# Those that describe the body also go in sh2_http_content.
sh2_http_add_headers() {
  sh2_http_map=$1
  shift
  for sh2_http_name; do
    sh2_http_is_token "$sh2_http_name" ||
      sh2_fail 1 "the name of a header cannot hold a newline, blank or colon, or be empty" || return
    sh2_map_get "$sh2_http_map" "$sh2_http_name"
    case $sh2_result in
      *["$sh2_line_ends"]*) sh2_fail 1 "the header $sh2_http_name holds a newline" || return ;;
      *[!"$sh2_blanks"]*) sh2_curl_setting header "$sh2_http_name: $sh2_result" ;;
      # To curl, a colon and no value means that the header is not sent.
      *) sh2_curl_setting header "$sh2_http_name;" ;;
    esac
    sh2_http_headers=$sh2_http_headers$sh2_result
    case $sh2_http_name in [Cc][Oo][Nn][Tt][Ee][Nn][Tt]-*) sh2_http_content=$sh2_http_content$sh2_result ;; esac
  done
}

sh2_line_ends=$(printf '\n\r')

# Sets sh2_result to a line of curl's configuration that gives the option $1 the value $2.
sh2_curl_setting() {
  sh2_replace "$2" "\\" "\\\\"
  sh2_replace "$sh2_result" '"' '\"'
  sh2_result="$1 = \"$sh2_result\"$sh2_nl"
}

# Sets sh2_result to the scheme, host and port of the URL $1.
sh2_http_origin() {
  sh2_result=${1#*://}
  sh2_result=${sh2_result%%[/?#]*}
  sh2_result=${1%%://*}://${sh2_result##*@}
}

# Fails with the status $1, because the prepared request went wrong as $2 says. $3 may be the client's own complaint.
sh2_http_failed() {
  sh2_http_origin "$sh2_http_url"
  sh2_http_place=${sh2_http_url#*://}
  case $sh2_http_place in
    # A password that holds one of / ? # passes for a host, port and path, and the client would quote from it.
    *:*[/?#]*@*) sh2_result=${sh2_http_url%%://*}://${sh2_http_place%%[:/?#@]*} && set -- "$1" "$2" ;;
  esac
  # A complaint may also quote the URL of a proxy.
  case ${3-} in '' | *@*) ;; *) set -- "$1" "$3" ;; esac
  sh2_fail "$1" "$sh2_http_method $sh2_result failed: $2"
}

# Sends the prepared request and follows redirects. The last body goes to the file $1, and its headers to $2.
# curl's own way would hand most headers to any other host, and repeat a DELETE after a 303.
sh2_http_follow() {
  sh2_http_hops=0
  while sh2_curl "$1" "$2"; do
    sh2_http_status=${sh2_result%% *} sh2_http_next=${sh2_result#* }
    case $sh2_http_status:$sh2_http_next in 30[12378]:?*) ;; *) return 0 ;; esac
    [ "$((sh2_http_hops += 1))" -le 20 ] || sh2_http_failed 1 'more than 20 redirects' || return
    case $sh2_http_status:$sh2_http_method in
      303:HEAD) ;;
      303:* | 30[12]:POST) sh2_http_method=GET sh2_http_sent='' ;;
    esac
    sh2_http_origin "$sh2_http_url"
    set -- "$1" "$2" "$sh2_result"
    sh2_http_origin "$sh2_http_next"
    [ "$sh2_result" = "$3" ] || sh2_http_headers=${sh2_http_sent:+$sh2_http_content}
    sh2_replace "$sh2_http_next" ' ' %20
    sh2_http_url=$sh2_result
  done
  return 1
}

# Sends the prepared request once, with the body going to the file $1 and the headers to $2.
# Sets sh2_result to the status, a space, and the URL of a redirect. A test with mocks sets sh2_launcher.
#: needs curl
sh2_curl() {
  # curl does not touch the file if there is no body.
  sh2_write_file "$1" '' false || return
  set -- --output "$1" --dump-header "$2" --write-out '%{http_code} %{redirect_url}'
  case $sh2_http_method in HEAD) set -- "$@" --head ;; *) set -- "$@" --request "$sh2_http_method" ;; esac
  case $sh2_http_method:$sh2_http_sent in
    *:?*) set -- "$@" --data-binary "@$sh2_http_sent" --header Expect: ;;
    # Many servers refuse these without a length.
    POST: | PUT: | PATCH:) set -- "$@" --data-binary '' --header Content-Type: ;;
  esac
  # Compression is not asked for, but some servers use it anyway.
  [ -z "$sh2_http_unpacks" ] || set -- "$@" --compressed --header Accept-Encoding:
  [ -z "$sh2_http_limit" ] || set -- "$@" --max-time "$sh2_http_limit"
  sh2_curl_setting url "$sh2_http_url"
  sh2_result=$(sh2_write "$sh2_result$sh2_http_headers" 2>/dev/null | sh2_plainly "${sh2_launcher:-command}" \
    curl -q --silent --show-error --globoff --proto =http,https --config - "$@") && return 0
  # A time-out has the same status as that of a command.
  set -- "$(($? == 28 ? 124 : $?))" "${sh2_result#*"$sh2_nl"}"
  set -- "$1" "${2#*curl: \(*\) }"
  [ "$1" -ne 127 ] || sh2_http_failed 127 'missing required command: curl' || return
  sh2_http_failed "$1" "curl exited with status $1" "${2%%"$sh2_nl"*}"
}

# Sets sh2_result to the packed map of the last answer's headers in the file $1.
sh2_http_read_headers() {
  sh2_read_file "$1" || return
  sh2_awk "$sh2_awk_packing"'
    function trim(text) { sub(/^[ \t]+/, "", text); sub(/[ \t\r]+$/, "", text); return text }
    END {
      lines = split(arg[1], line, "\n")
      for (i = 1; i <= lines; i++) {
        if (line[i] ~ /^HTTP\//) { count = 0; split("", value) }
        else if (line[i] ~ /^[ \t]/) value[name] = value[name] " " trim(line[i])
        else if ((at = index(line[i], ":"))) {
          name = tolower(substr(line[i], 1, at - 1))
          if (name in value) start = value[name] (name == "set-cookie" ? "\n" : ", ")
          else { start = ""; names[++count] = name }
          value[name] = start trim(substr(line[i], at + 1))
        }
      }
      for (i = 1; i <= count; i++) printf "%s%s", pack(names[i]), pack(value[names[i]])
    }' "$sh2_result"
}

# Saves the URL $1 as the file $2, if it has the optional SHA-256 $3.
# $4 is the map of headers, $5 the optional time limit.
sh2_http_download() {
  sh2_http_prepare GET "$1" "$4" "$5" || return
  if sh2_is_stream "$2"; then
    sh2_open_drafts "${TMPDIR:-/tmp}/download" || return
    sh2_draft=$sh2_drafts/new
    if sh2_http_fetch "$2" "$3" && sh2_pour "$sh2_draft" "$2"; then sh2_leave; else sh2_abandon; fi
  else
    sh2_replace_file "$2" sh2_http_fetch "$2" "$3"
  fi
}

# Downloads the prepared request to sh2_draft, which will become the file $1, and checks the optional SHA-256 $2.
sh2_http_fetch() {
  if sh2_has_client curl || ! sh2_has_client wget; then
    sh2_http_follow "$sh2_draft" /dev/null || return
    case $sh2_http_status in 2??) ;; *) sh2_http_failed 1 "status $sh2_http_status for \"$1\"" || return ;; esac
  else
    sh2_wget "$sh2_draft" || return
  fi
  [ -n "$2" ] || return 0
  sh2_lower "${2#=}"
  set -- "$1" "$sh2_result"
  sh2_hash_sha256_file "$sh2_draft" || return
  [ "$sh2_result" = "$2" ] || sh2_fail 1 "wrong checksum for \"$1\": its sha256 is $sh2_result, not \"$2\""
}

# Tests whether the program $1 is installed, or mocked.
sh2_has_client() {
  ("${sh2_launcher:-command}" command -v "$1") >/dev/null
}

# Downloads the prepared request to the file $1. Only GNU's wget has --version, and can read a URL from its input.
sh2_wget() {
  [ -z "$sh2_http_headers" ] || sh2_http_failed 127 'missing required command: curl, to send headers' || return
  if ("${sh2_launcher:-command}" wget --version) >/dev/null 2>&1; then
    # Told to be brief, it would not mention a time-out in the middle of the body.
    set -- wget --progress=dot:giga --tries=1 --timeout="${sh2_http_limit:-900}" -O "$1" -i -
  else
    sh2_result=${sh2_http_url#*://}
    case ${sh2_result%%/*} in
      *@*) sh2_http_failed 127 'missing required command: curl, to send a password' || return ;;
    esac
    set -- wget -q -O "$1" "$sh2_http_url"
    [ -z "$sh2_http_limit" ] || set -- timeout "$sh2_http_limit" "$@"
  fi
  sh2_result=$({ sh2_write "$sh2_http_url$sh2_nl" | sh2_plainly "${sh2_launcher:-command}" "$@"; } 2>/dev/null) &&
    return 0
  set -- "$?" "${sh2_result%Giving up.*}"
  set -- "$1" "${2%"$sh2_nl"}"
  set -- "$1" "${2##*"$sh2_nl"}"
  case $1:$2 in
    124:* | 143:* | *'timed out'*) sh2_http_failed 124 'timed out' ;;
    *' ERROR '*) sh2_http_failed "$1" "status ${2##* ERROR }" ;;
    # The complaint may start with the URL, so only its end is kept.
    *) sh2_http_failed "$1" "wget exited with status $1" "${2##*: }" ;;
  esac
}

# Sets sh2_result to $1 with every byte but letters, digits and -._~ as a percent sign and two hexadecimal digits.
sh2_http_encode() {
  case $1 in
    *[!"$sh2_name_chars.~"-]*)
      sh2_awk 'END {
        for (i = 1; i < 256; i++) { c = sprintf("%c", i); code[c] = c ~ /[-0-9A-Za-z._~]/ ? c : sprintf("%%%02X", i) }
        for (from = 1; (window = substr(arg[1], from, 3000)) != ""; from += 3000)
          for (i = 1; (c = substr(window, i, 1)) != ""; i++) printf "%s", code[c]
      }' "$1"
      ;;
    *) sh2_result=$1 ;;
  esac
}
