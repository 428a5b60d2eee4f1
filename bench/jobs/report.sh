while IFS= read -r line || [ -n "$line" ]; do
  case $line in
    *' 200 '*) ;;
    'POST '*)
      target=${line#* }
      target=${target%% *}
      rest=$target joined=
      while :; do
        case $rest in
          */*) joined=$joined${rest%%/*}: rest=${rest#*/} ;;
          *) break ;;
        esac
      done
      printf '%s\n' "${#target} $joined$rest"
      ;;
  esac
done
