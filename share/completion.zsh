#compdef nerode
# Completion for nerode in zsh. The program itself says what its commands, options and passes are.

local -a choices
if (( CURRENT == 2 )); then
    choices=(${(f)"$($words[1] --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*  /\1:/p')"})
    _describe command choices
elif [[ $words[CURRENT-1] == (-p|--passes) ]]; then
    _values -s , pass ${(f)"$($words[1] passes | awk 'NR > 1 && !seen[$1]++ { print $1 }')"}
elif [[ $words[CURRENT-1] == --as ]]; then
    compadd nrd table regex json att foma jff tikz
elif [[ $words[CURRENT-1] == --from ]]; then
    compadd nrd jff abnf att dot words
elif [[ $PREFIX == -* ]]; then
    choices=(${(f)"$($words[1] $words[2] --help 2>/dev/null | sed -n 's/^  \(-[^ ,]*\).*  /\1:/p')"})
    _describe option choices
else
    _files
fi
