// The subcommands, one file each; main.c lists them. Each returns the exit status.
#pragma once

#include "server/cli/options.h"

typedef int CommandFunction(const Options *options);

CommandFunction check_command;
CommandFunction tableau_command, ri_command, lctrs_command;
CommandFunction replay_command;
CommandFunction infer_command;
CommandFunction run_command;
CommandFunction fmt_command;
CommandFunction lsp_command;
