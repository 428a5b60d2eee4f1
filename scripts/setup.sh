#!/bin/sh
# Installs what is missing: the npm packages, and with --tests the shells and tools that the tests and .ci/run use.
set -eu
cd "$(dirname "$0")/.."

# Each is COMMAND:DEBIAN_PACKAGE.
tools='bash:bash dash:dash busybox:busybox mksh:mksh ksh:ksh yash:yash zsh:zsh
gawk:gawk mawk:mawk original-awk:original-awk jq:jq curl:curl wget:wget git:git openssl:openssl
ps:procps script:bsdutils ssh:openssh-client sshd:openssh-server
python3:python3 unshare:util-linux setpriv:util-linux mount:mount'

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

has() {
  (PATH=$PATH:/usr/sbin && command -v "$1" >/dev/null)
}

install_tools() {
  set --
  if has apt-get; then tools="$tools shellcheck:shellcheck"; fi
  for tool in $tools; do
    has "${tool%:*}" || set -- "$@" "${tool#*:}"
  done
  [ $# -gt 0 ] || return 0
  if ! has apt-get; then
    echo "The tests need these packages, by their Debian names. Install them and run this again: $*" >&2
    exit 1
  fi
  echo "Installing with apt-get: $*" >&2
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

if [ "${1-}" = --tests ]; then install_tools; fi

# npm writes node_modules/.package-lock.json at the end of each install.
if [ ! -e node_modules/.bin/tsx ] || [ -z "$(find node_modules/.package-lock.json -newer package-lock.json)" ]; then
  # The last three undo settings that an outer npm command may have put in the environment.
  npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --global=false --dry-run=false --prefix .
fi

# Where no package manager gave ShellCheck, the npm package does. Its first run downloads the binary.
if [ "${1-}" = --tests ] && ! has shellcheck; then
  npm install --no-save --ignore-scripts --no-audit --no-fund shellcheck@4
  node_modules/.bin/shellcheck --version
fi
