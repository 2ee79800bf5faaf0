#compdef whilst
# Completion for whilst in zsh. Commands and options come from its own help.

local -a choices
if ((CURRENT == 2)); then
  choices=(${(f)"$(whilst --help | sed -n 's/^  \([a-z]*\)  */\1:/p')"})
  _describe command choices
elif [[ $words[CURRENT-1] == --format ]]; then
  compadd -- $(whilst $words[2] --help 2>/dev/null | sed -n '1s/.*(\(.*\)).*/\1/p' | tr -d ,)
elif [[ $PREFIX == -* ]]; then
  choices=(${(f)"$(whilst $words[2] --help 2>/dev/null | sed -n 's/^  \(-[^ ]*\) [A-Z]* */\1:/p')"})
  _describe option choices
else
  _files
fi
