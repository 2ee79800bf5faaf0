#include <errno.h>
#include <stdint.h>

#include "core/base/memory.h"
#include "server/cli/commands.h"
#include "server/jobs/worker.h"
#include "server/platform.h"

#define TAKES(name) OPTION_BIT(OPTION_##name)

typedef struct {
  const char *name;
  CommandFunction *run;
  const char *operands;
  size_t fewest, most;
  unsigned options;
  const char *summary;
} Subcommand;

static const Subcommand subcommands[] = {
    {"check", check_command, "PATH...", 1, SIZE_MAX,
     TAKES(JSON) | TAKES(JOBS) | TAKES(STRICT) | TAKES(PARTIAL) | TAKES(TOTAL) | TAKES(AGAINST),
     "verify files, or every .while file under a folder"},
    {"tableau", tableau_command, "FILE", 1, 1, 0, "print the full proof tableau"},
    {"ri", ri_command, "FILE", 1, 1, TAKES(FORMAT),
     "print the rewriting induction proof (text, json, markdown, latex, html)"},
    {"lctrs", lctrs_command, "FILE", 1, 1, TAKES(FORMAT) | TAKES(GUARDED),
     "print the rewrite system (text, ari, ari-its, cora, ctrl, dot)"},
    {"replay", replay_command, "PROOF.json [FILE]", 1, 2, 0,
     "check a proof file step by step, and that it is about FILE"},
    {"infer", infer_command, "FILE", 1, 1, 0, "print the file with loop invariants that verify it"},
    {"run", run_command, "FILE [NAME=VALUE...]", 1, SIZE_MAX, TAKES(TRACE) | TAKES(STEPS),
     "run the program, checking its assertions"},
    {"fmt", fmt_command, "PATH...", 1, SIZE_MAX,
     TAKES(CHECK) | TAKES(WRITE) | TAKES(ASCII) | TAKES(UNICODE) | TAKES(CONVERT),
     "format files, or convert them from other courses' notations"},
    {"lsp", lsp_command, "", 0, 0,
     TAKES(STDIO) | TAKES(PIPE) | TAKES(SOCKET) | TAKES(CLIENT_PROCESS),
     "serve an editor by the Language Server Protocol"},
};

static void print_usage(FILE *out) {
  fputs("whilst checks Hoare logic proofs of while programs.\n\n"
        "usage: whilst COMMAND [OPTIONS] ...\n\n",
        out);
  for (size_t i = 0; i < COUNT_OF(subcommands); i++)
    fprintf(out, "  %-8s %s\n", subcommands[i].name, subcommands[i].summary);
  fputs("\n'whilst COMMAND --help' lists a command's options. A FILE of '-' is standard input.\n"
        "Exit status: 0 verified, 1 refuted, 2 malformed or wrong usage, 3 unknown.\n",
        out);
}

static int run_subcommand(const Subcommand *command, int count, char **arguments) {
  unsigned allowed = command->options | TAKES(TIMEOUT) | TAKES(HELP);
  Options options = {0};
  int status = 0;
  if (!options_read(&options, command->name, allowed, count, arguments)) {
    status = EXIT_MALFORMED;
  } else if (options.values[OPTION_HELP]) {
    printf("whilst %s: %s\n\nusage: whilst %s [OPTIONS] %s\n\n", command->name, command->summary,
           command->name, command->operands);
    options_describe(stdout, allowed);
  } else if (options.operands.count < command->fewest || options.operands.count > command->most) {
    status = options_refuse("usage: whilst %s [OPTIONS] %s", command->name, command->operands);
  } else {
    status = command->run(&options);
  }
  VECTOR_FREE(&options.operands);
  return status;
}

static int run_named(const char *name, int count, char **arguments) {
  for (size_t i = 0; i < COUNT_OF(subcommands); i++)
    if (!strcmp(name, subcommands[i].name))
      return run_subcommand(&subcommands[i], count, arguments);
  if (!strcmp(name, "worker"))
    return worker_main();
  if (!strcmp(name, "help") && count == 1)
    return run_named(arguments[0], 1, (char *[]){"--help"});
  if (!strcmp(name, "--version"))
    puts("whilst " WHILST_VERSION);
  else if (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help"))
    print_usage(stdout);
  else
    return options_refuse("no command '%s'; see 'whilst --help'", name);
  return 0;
}

int main(int count, char **arguments) {
  if (count < 2) {
    print_usage(stderr);
    return EXIT_MALFORMED;
  }
  platform_ignore_broken_pipes();
  platform_keep_freed_memory();
  int status = run_named(arguments[1], count - 2, arguments + 2);
  // A reader that has seen enough, such as `head`, is no fault; a full disk is.
  if ((fflush(stdout) || ferror(stdout)) && errno != EPIPE)
    return options_refuse("cannot write the output: %s", strerror(errno));
  return status;
}
