# shellcheck shell=bash
# Completion for nerode in bash. The program itself says what its commands, options and passes are.

_nerode() {
    local program=$1 current=$2 previous=$3 choices='' done_so_far=''
    if ((COMP_CWORD == 1)); then
        choices=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p')
    elif [[ $previous == -p || $previous == --passes ]]; then
        done_so_far=${current%"${current##*,}"}
        choices=$("$program" passes | awk 'NR > 1 && !seen[$1]++ { print $1 }')
    elif [[ $previous == --as ]]; then
        choices='nrd table regex json att foma jff tikz'
    elif [[ $previous == --from ]]; then
        choices='nrd jff abnf att dot words'
    elif [[ $current == -* ]]; then
        choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            awk '/^  -/ { sub(/,/, "", $1); print $1; if ($2 ~ /^-/) print $2 }')
    fi
    mapfile -t COMPREPLY < <(compgen -P "$done_so_far" -W "$choices" -- "${current#"$done_so_far"}")
}

complete -o default -F _nerode nerode
