# shellcheck shell=bash
# Bash matches regular expressions itself.

# Tests $1 against the pattern $2. Returns 2 for a bad pattern.
sh2_match() {
  local sh2_match_pattern=$2
  # As in sed, \n and \t are a newline and a tab.
  if [[ $2 == *\\[nt]* ]]; then
    sh2_match_pattern=${2//\\\\/$'\037'}
    sh2_match_pattern=${sh2_match_pattern//\\n/$'\n'}
    sh2_match_pattern=${sh2_match_pattern//\\t/$'\t'}
    sh2_match_pattern=${sh2_match_pattern//$'\037'/"\\\\"}
  fi
  [[ $1 =~ $sh2_match_pattern ]]
}
