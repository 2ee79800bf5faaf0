# shellcheck shell=bash
# Completion for whilst in bash. Commands and options come from its own help.

_whilst() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]}
  if ((COMP_CWORD == 1)); then
    choices="$("$program" --help | awk '/^  [a-z]/ { print $1 }') --help --version"
  elif [[ $previous == --format ]]; then
    choices=$("$program" "$command" --help 2>/dev/null | sed -n '1s/.*(\(.*\)).*/\1/p' | tr -d ,)
  elif [[ $word == -* ]]; then
    choices=$("$program" "$command" --help 2>/dev/null | awk '/^  -/ { print $1 }')
  else
    return 0
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _whilst whilst
