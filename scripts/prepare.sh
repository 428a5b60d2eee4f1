#!/bin/sh
# Builds dist/ for npm install and npm pack. Its output goes to stderr, since callers read npm pack's.
set -eu
cd "$(dirname "$0")/.."

# npm leaves the build's tools out when it packs a fresh clone, or installs from git with --global.
[ -e node_modules/.bin/tsx ] || sh scripts/setup.sh >&2
node_modules/.bin/tsx scripts/build.ts >&2
