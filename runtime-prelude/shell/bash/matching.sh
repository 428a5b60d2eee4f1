# shellcheck shell=bash
# Bash matches regular expressions itself.

# Sets sh2_result to whether the extended regular expression $2 matches somewhere in $1.
sh2_matches() {
  sh2_matches_pattern=${2:-^}
  # As in sed, \n and \t are a newline and a tab.
  if [[ $2 == *\\[nt]* ]]; then
    sh2_matches_pattern=${2//\\\\/$'\037'}
    sh2_matches_pattern=${sh2_matches_pattern//\\n/$'\n'}
    sh2_matches_pattern=${sh2_matches_pattern//\\t/$'\t'}
    sh2_matches_pattern=${sh2_matches_pattern//$'\037'/"\\\\"}
  fi
  case $1$2 in
    *[!\ -~]*) sh2_bytewise sh2_match_pattern "$1" ;;
    *) sh2_match_pattern "$1" ;;
  esac
  case $? in
    0) sh2_result=true ;;
    1) sh2_result=false ;;
    *) sh2_fail 2 "\"$2\" is not a valid regular expression" ;;
  esac
}

# Tests $1 against sh2_matches_pattern. Returns 2 if that is not valid.
sh2_match_pattern() {
  [[ $1 =~ $sh2_matches_pattern ]]
}
