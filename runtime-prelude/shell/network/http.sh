# shellcheck shell=sh
# The http module. A request is kept in the variables sh2_http_*, and its answer goes to the file sh2_http_file.
# The compiler passes the headers last, each as a name and a value.

# Sends the request $1 to the URL $2, with the optional body $3, the optional time limit $4 and the headers $5...
# The fields of the answer go in sh2_result_*.
#: needs curl rm
sh2_http_request() {
  sh2_http_prepare "$2" "$4" || return
  sh2_http_set_headers "$@" || return #: if $5 ~ .
  sh2_scratch || return
  sh2_http_file=$sh2_result
  sh2_http_set_method "$1" "$3" || return #: if $1 ~ ^(?!GET$) $3 ~ .
  sh2_http_exchange
  sh2_http_outcome=$?
  rm -f "$sh2_http_file" "$sh2_http_file".*
  return "$sh2_http_outcome"
}

# Sends the request, and sets the fields of the answer.
#: needs tr
sh2_http_exchange() {
  # Compression is not asked for, but some servers use it anyway. Others put things like "utf-8" in Content-Encoding,
  # where curl gives up with status 61.
  sh2_http_follow --compressed --header Accept-Encoding: ||
    { [ "$sh2_code $sh2_http_method" = '61 GET' ] && sh2_http_follow --no-compressed; } || return
  [ "$sh2_http_method" != HEAD ] || true >|"$sh2_http_file" #: if sh2_http_set_method
  sh2_http_read_headers || sh2_http_failed "$?" 'awk could not read the headers' || return #: if reads_headers
  # The shell would drop NUL bytes in silence, so they become marks.
  sh2_result=$(LC_ALL=C tr '\000' '\037' 2>/dev/null <"$sh2_http_file" && echo .) ||
    sh2_http_failed "$?" 'tr could not read the body' || return
  sh2_is_text "$sh2_http_file" || sh2_http_failed 1 'the answer is not text; use http.download' || return
  sh2_result_status=$sh2_http_status sh2_result_body=${sh2_result%.}
  case $sh2_http_status in 2??) sh2_result_ok=true ;; *) sh2_result_ok=false ;; esac
}

# Sets sh2_result_headers to the packed map of the last answer's headers. HTTP allows none of the bytes that packing uses.
#: needs awk
sh2_http_read_headers() {
  sh2_result_headers=$(LC_ALL=C awk '
    { gsub(/[\036\037]|[ \t\r]+$/, "") }
    /^HTTP\// { count = 0; split("", value); next }
    sub(/^[ \t]+/, " ") { value[name] = value[name] $0; next }
    /:/ {
      name = tolower(substr($0, 1, index($0, ":") - 1))
      sub(/^[^:]*:[ \t]*/, "")
      if (name in value) value[name] = value[name] (name == "set-cookie" ? "\n" : ", ") $0
      else value[names[++count] = name] = $0
    }
    END { for (i = 1; i <= count; i++) printf "%s\037%s\037", names[i], value[names[i]] }' <"$sh2_http_file.head")
}

# Begins a GET request for the URL $1, with the optional time limit $2.
sh2_http_prepare() {
  sh2_http_method=GET sh2_http_url=$1
  sh2_http_sent='' #: if sh2_http_set_method
  sh2_http_headers='' sh2_http_content='' #: if sh2_http_set_headers
  #: if $1 ~ ^(?!https?://\S+$)
  case $1 in
    *["$sh2_blanks"]*) sh2_fail 1 'a URL cannot hold blanks or line ends; use http.encode' || return ;;
    [Hh][Tt][Tt][Pp]://?* | [Hh][Tt][Tt][Pp][Ss]://?*) ;;
    *) sh2_fail 1 'a URL must start with http:// or https://' || return ;;
  esac
  #: end
  #: if $2 ~ ^(0$|-)
  case $2 in 0 | -*) sh2_fail 1 "a timeout must be above zero, not ${2%:*}" || return ;; esac
  #: end
  sh2_http_set_limit "$2" #: if $2 ~ .
}

# Gives the request the optional time limit $1.
sh2_http_set_limit() {
  sh2_http_limit=${1%:*}
}

# Gives the request the method $1 and the optional body $2, which waits in a private file.
sh2_http_set_method() {
  sh2_http_method=$1 sh2_http_sent=${2:+$sh2_http_file.sent}
  sh2_http_is_token "$1" || sh2_fail 1 "\"$1\" is not an HTTP method" || return #: if $1 ~ ^(?![A-Z]+$)
  (sh2_write "${2#=}" >"$sh2_http_file.sent") || sh2_http_failed 1 'cannot store the body'
}

# Gives the request the headers $5..., as settings for curl. Those that describe the body also go in sh2_http_content.
sh2_http_set_headers() {
  shift 4
  while [ "$#" -gt 0 ]; do
    sh2_http_is_token "$1" ||
      sh2_fail 1 'the name of a header cannot hold a newline, blank or colon, or be empty' || return
    case $2 in
      *["$sh2_line_ends"]*) sh2_fail 1 "the header $1 holds a newline" || return ;;
      *[!"$sh2_blanks"]*) sh2_http_line="$1: $2" ;;
      # To curl, a colon and no value means that the header is not sent.
      *) sh2_http_line="$1;" ;;
    esac
    sh2_replace "$sh2_http_line" "\\" "\\\\"
    sh2_replace "$sh2_result" '"' '\"'
    sh2_result="header = \"$sh2_result\"$sh2_nl"
    sh2_http_headers=$sh2_http_headers$sh2_result
    #: if sh2_http_set_method
    case $1 in [Cc][Oo][Nn][Tt][Ee][Nn][Tt]-*) sh2_http_content=$sh2_http_content$sh2_result ;; esac
    #: end
    shift 2
  done
}

# Makes the list $1 hold each name of the map $2, followed by its value.
sh2_map_words() {
  sh2_with_items "$2" sh2_map_pairs "$2"
  sh2_list_copy "$1" sh2_pairs_
}

sh2_line_ends=$(printf '\n\r')

# Tests whether $1 can be a method or the name of a header.
sh2_http_is_token() {
  case $1 in '' | *[!"$sh2_name_chars!#\$%&'*+.^\`|~"-]*) return 1 ;; esac
}

# Sets sh2_result to the scheme, host and port of the URL $1.
sh2_http_origin() {
  sh2_result=${1#*://}
  sh2_result=${sh2_result%%[/?#]*}
  sh2_result=${1%%://*}://${sh2_result##*@}
}

# Fails with the status $1, because the request went wrong as $2 says. $3 may be the client's own complaint.
sh2_http_failed() {
  sh2_http_origin "$sh2_http_url"
  sh2_http_place=${sh2_http_url#*://}
  case $sh2_http_place in
    # A password that holds one of / ? # passes for a host, port and path, and the client would quote from it.
    *:*[/?#]*@*) sh2_result=${sh2_http_url%%://*}://${sh2_http_place%%[:/?#@]*} ;;
    # A complaint may also quote the URL of a proxy.
    *) case ${3-} in '' | *@*) ;; *) set -- "$1" "$3" ;; esac ;;
  esac
  sh2_fail "$1" "$sh2_http_method $sh2_result failed: $2"
}

# Sends the request with the options $@ for curl, and follows redirects.
# curl's own way would hand most headers to any other host, and repeat a DELETE after a 303.
sh2_http_follow() {
  sh2_http_hops=0
  while sh2_curl "$@"; do
    sh2_http_status=${sh2_result%% *} sh2_http_next=${sh2_result#* }
    case $sh2_result in 30[12378]' '?*) ;; *) return 0 ;; esac
    [ "$((sh2_http_hops += 1))" -le 20 ] || sh2_http_failed 1 'more than 20 redirects' || return
    #: if sh2_http_set_method
    case $sh2_http_status:$sh2_http_method in
      303:HEAD) ;;
      303:* | 30[12]:POST) sh2_http_method=GET sh2_http_sent='' ;;
    esac
    #: end
    #: if sh2_http_set_headers
    sh2_http_origin "$sh2_http_url"
    sh2_http_came_from=$sh2_result
    sh2_http_origin "$sh2_http_next"
    [ "$sh2_result" = "$sh2_http_came_from" ] || sh2_http_headers=${sh2_http_sent:+$sh2_http_content}
    #: end
    sh2_http_url=$sh2_http_next
    while [ "$sh2_http_url" != "${sh2_http_url#* }" ]; do
      sh2_http_url=${sh2_http_url%% *}%20${sh2_http_url#* }
    done
  done
  return 1
}

# Sends the request once, with the options $@. Sets sh2_result to the status, a space, and the URL of a redirect.
sh2_curl() {
  #: if sh2_http_set_method
  case $sh2_http_method in HEAD) set -- "$@" --head ;; *) set -- "$@" --request "$sh2_http_method" ;; esac
  case $sh2_http_method:$sh2_http_sent in
    *:?*) set -- "$@" --data-binary "@$sh2_http_sent" --header Expect: ;;
    # Many servers refuse these without a length.
    POST: | PUT: | PATCH:) set -- "$@" --data-binary '' --header Content-Type: ;;
  esac
  #: end
  set -- "$@" --dump-header "$sh2_http_file.head" #: if reads_headers
  [ -z "$sh2_http_limit" ] || set -- "$@" --max-time "$sh2_http_limit" #: if sh2_http_set_limit
  sh2_result=$(
    # curl does not touch the file if there is no body.
    true >|"$sh2_http_file"
    # Other users can read a command line, so the URL and headers go on the input.
    sh2_write "url = $sh2_http_url$sh2_nl${sh2_http_headers-}" 2>/dev/null |
      sh2_plainly curl -q --silent --show-error --globoff --proto =http,https --config - \
        --output "$sh2_http_file" --write-out '%{http_code} %{redirect_url}' "$@"
  ) && return 0
  # A time-out has the same status as that of a command.
  set -- "$(($? == 28 ? 124 : $?))" "$sh2_result$sh2_nl"
  [ "$1" -ne 127 ] || sh2_http_failed 127 'missing required command: curl' || return
  sh2_result=${2#*"$sh2_nl"}
  sh2_result=${sh2_result#*curl: \(*\) }
  sh2_http_failed "$1" "curl exited with status $1" "${sh2_result%%"$sh2_nl"*}"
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
