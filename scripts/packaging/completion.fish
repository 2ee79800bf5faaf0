# Completion for whilst in fish. Commands and options come from its own help.

function __whilst_help
    whilst (commandline -opc)[2] --help 2>/dev/null
end

complete -c whilst -n __fish_use_subcommand -f \
    -a '(whilst --help | string replace -rf "^  ([a-z]+) +" "\$1"\t)'
complete -c whilst -n 'not __fish_use_subcommand; and string match -q -- "-*" (commandline -ct)' -f \
    -a '(__whilst_help | string replace -rf "^  (-\S+) [A-Z]* +" "\$1"\t)'
complete -c whilst -l format -x \
    -a '(__whilst_help | head -n 1 | string replace -rf ".*\((.*)\).*" "\$1" | string split ", ")'
