# shellcheck shell=sh
# The os module.

# Sets sh2_result to what uname says for the option $1.
#: needs uname
sh2_uname() {
  sh2_utility 'identify the system' uname "$1"
}

# Sets sh2_result to the name of the system, in lower case.
#: needs tr
sh2_os_name() {
  sh2_uname -s || return
  sh2_result=$(printf %s "$sh2_result" | sh2_plainly tr '[:upper:]' '[:lower:]') ||
    sh2_utility_failed 'identify the system' tr
}

# Makes the map $1 hold the environment, sorted by name.
sh2_os_environment() {
  sh2_awk "$sh2_awk_sort$sh2_awk_packing"'
    function precedes(a, b) { return a "" < b "" }
    END {
      # The shell, sh2_awk and gawk set these for this process alone.
      for (name in ENVIRON) value[name] = ENVIRON[name]
      delete value["_"]
      if (arg[1] == "") delete value["LC_ALL"]; else value["LC_ALL"] = substr(arg[1], 2)
      if (arg[2] == "") delete value["AWKPATH"]
      if (arg[3] == "") delete value["AWKLIBPATH"]
      for (name in value) arg[++n] = name
      sort(n, order, 0)
      for (i = 1; i <= n; i++) printf "%s%s", pack(arg[order[i]]), pack(value[arg[order[i]]])
    }' "${LC_ALL+=$LC_ALL}" "${AWKPATH+set}" "${AWKLIBPATH+set}"
  sh2_map_unpack "$1" "$sh2_result"
}

# The script's own path, as it is before any cd.
sh2_script=

# Sets sh2_script. A shell that is given a bare name looks on the PATH if no such file is here.
#: starts sh2_os_script_dir
sh2_find_script() {
  sh2_script=$0
  case $0 in */*) ;; *) [ -f "$0" ] || sh2_script=$(command -v -- "$0" 2>/dev/null) ;; esac
  case $sh2_script in /*) ;; *) sh2_script=$PWD/$sh2_script ;; esac
}

# Sets sh2_result to the directory that holds the script, with no link in its path.
sh2_os_script_dir() {
  sh2_follow_links "$sh2_script" || return
  sh2_is_this_script "$sh2_result" && sh2_result=$(cd -P "${sh2_result%/*}/" 2>/dev/null && printf %s. "$PWD") ||
    sh2_fail 1 'cannot tell where the script is: it was not run from a file, or has moved' || return
  sh2_result=${sh2_result%.}
}

# Tests whether the script was run from the file $1. A shell that got it on stdin or after -c may have any name in $0,
# and not every shell tells how it was started. So this looks for the script's own text, in the file and among the
# shell's arguments. The sh2 commands put the source in $0, and set sh2_run_from_source.
#: needs grep
sh2_is_this_script() {
  [ -f "$1" ] || return 1
  [ -n "${sh2_run_from_source-}" ] ||
    { grep -qs sh2_os_script_dir "$1" && ! grep -qs sh2_os_script_dir "/proc/$$/cmdline"; }
}
