#!/bin/sh
# Runs the conformance cases and the check scripts in the folder $1 against dist/. A failure does not stop the rest.
set -eu
shared=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

folders='upstream tutorials pitfalls language library automation faults scripting messages data'
failed='' unchecked=''

# The scripts run in other directories and split these into words, so they get links, whose paths have no spaces.
links=$(mktemp -d)
trap 'rm -rf "$links"' EXIT
ln -s "$PWD/dist/sh2c.js" "$links/sh2c"
ln -s "$PWD/dist/sh2.js" "$links/sh2"
export SH2C="$links/sh2c" SH2="$links/sh2"

conformance() {
  node "$shared/conformance/run.mjs" --compiler "$SH2C" "$@"
}

set --
for folder in $folders; do set -- "$@" "$shared/conformance/$folder"; done
conformance --shellcheck "$@" || failed="$failed conformance"

# Each entry is NAME:TARGET:PROGRAM[:FOLDER], as CONTRIBUTING.md describes. The folder is not used, since the cases
# assume this machine's utilities: one copies a utility under another name, which BusyBox does not answer to.
while IFS=: read -r name target program _; do
  [ -n "$name" ] || continue
  echo "The cases that need the real shells, on $name:"
  if [ "$name" = bash32 ]; then export BASH32="$program"; fi
  conformance --shells "$target=$program" "$shared/conformance/faults" "$shared/conformance/scripting" \
    "$shared/conformance/data" </dev/null || failed="$failed cases-on-$name"
done <<END
$(printf '%s\n' "${SH2_TEST_SHELLS-}" | tr , '\n' | sed 's/^ *//; s/ *$//')
END

for check in "$shared"/checks/*.sh; do
  status=0
  bash "$check" </dev/null || status=$?
  case $status in
    0) ;;
    2) unchecked="$unchecked ${check##*/}" ;;
    *) failed="$failed ${check##*/}" ;;
  esac
done

if [ -z "${BASH32-}" ]; then
  echo '*** NOT CHECKED on Bash 3.2: SH2_TEST_SHELLS has no shell named bash32 ***' >&2
fi
for name in $unchecked; do echo "*** NOT CHECKED, since this machine cannot run it: $name ***" >&2; done
for name in $failed; do echo "FAILED: $name" >&2; done
[ -z "$failed" ]
