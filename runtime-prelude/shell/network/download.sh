# shellcheck shell=sh
# http.download, by curl or else by wget.

# Saves the URL $1 as the file $2, if it has the optional SHA-256 $3. $4 is the optional time limit, $5... the headers.
sh2_http_download() {
  sh2_http_prepare "$1" "$4" || return
  sh2_http_set_headers "$@" || return #: if $5 ~ .
  sh2_http_expect_sum "$3" #: if $3 ~ .
  #: if $2 ~ ^/(dev|proc)/
  if sh2_is_stream "$2"; then
    sh2_open_drafts "${TMPDIR:-/tmp}/download" || return
    sh2_draft=$sh2_drafts/new
    sh2_http_fetch "$2" && sh2_pour "$sh2_draft" "$2"
    sh2_http_outcome=$?
    sh2_leave && return "$sh2_http_outcome"
    return 1
  fi
  #: end
  sh2_replace_file "$2" sh2_http_fetch "$2"
}

# Sets sh2_http_sum to the optional SHA-256 $1, in lower case.
sh2_http_expect_sum() {
  sh2_lower "$1"
  sh2_http_sum=$sh2_result
}

# Downloads the request to sh2_draft, which will become the file $1.
#: needs curl|wget
sh2_http_fetch() {
  sh2_http_file=$sh2_draft
  if
    sh2_find_mock curl || #: if sh2_mock
      command -v curl >/dev/null
  then
    sh2_http_follow --no-compressed || return
    case $sh2_http_status in 2??) ;; *) sh2_http_failed 1 "status $sh2_http_status for \"$1\"" || return ;; esac
  else
    sh2_wget || return
  fi
  #: if sh2_http_expect_sum
  [ -n "$sh2_http_sum" ] || return 0
  sh2_hash_sha256_file "$sh2_draft" || return
  [ "=$sh2_result" = "$sh2_http_sum" ] ||
    sh2_fail 1 "wrong checksum for \"$1\": its sha256 is $sh2_result, not \"${sh2_http_sum#=}\""
  #: end
}

# Does the same with wget. Only GNU's has --version, and can read a URL from its input.
sh2_wget() {
  #: if sh2_http_set_headers
  [ -z "$sh2_http_headers" ] || sh2_http_failed 127 'missing required command: curl, to send headers' || return
  #: end
  if (sh2_plainly wget --version) >/dev/null; then
    # Told to be brief, it would not mention a time-out in the middle of the body.
    set -- wget --progress=dot:giga --tries=1 --timeout="${sh2_http_limit:-900}" -O "$sh2_draft" -i -
  else
    sh2_result=${sh2_http_url#*://}
    case ${sh2_result%%/*} in
      *@*) sh2_http_failed 127 'missing required command: curl, to send a password' || return ;;
    esac
    set -- wget -q -O "$sh2_draft" "$sh2_http_url"
    [ -z "$sh2_http_limit" ] || set -- timeout "$sh2_http_limit" "$@" #: if sh2_http_set_limit
  fi
  sh2_result=$({ sh2_write "$sh2_http_url$sh2_nl" | sh2_plainly "$@"; } 2>/dev/null) && return 0
  set -- "$?" "${sh2_result%?Giving up.*}"
  sh2_result=${2##*"$sh2_nl"}
  case $1:$sh2_result in
    127:*) sh2_http_failed 127 'missing required command: curl or wget' ;;
    124:* | 143:* | *'timed out'*) sh2_http_failed 124 'timed out' ;;
    *' ERROR '*) sh2_http_failed "$1" "status ${sh2_result##* ERROR }" ;;
    # The complaint may start with the URL, so only its end is kept.
    *) sh2_http_failed "$1" "wget exited with status $1" "${sh2_result##*: }" ;;
  esac
}
