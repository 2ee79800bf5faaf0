// `whilst run`: the final state goes to standard output, and what went wrong to standard error.
#include <math.h>

#include "core/hoare/checked_run.h"
#include "server/cli/commands.h"
#include "server/cli/driver.h"
#include "server/cli/terminal.h"

static void print_step(const char *step, void *data) {
  (void)data;
  puts(step);
}

static int run_program(const Options *options, Program *program, State *state) {
  for (size_t i = 1; i < options->operands.count; i++) {
    const char *problem = checked_run_set_input(program, options->operands.items[i], state);
    if (problem)
      return options_refuse("%s", problem);
  }
  RunSettings settings = {.fuel = options_number(options, OPTION_STEPS, DEFAULT_RUN_FUEL),
                          .deadline = deadline_after(options->values[OPTION_TIMEOUT]
                                                         ? (double)driver_timeout(options)
                                                         : INFINITY),
                          .trace = options->values[OPTION_TRACE] ? print_step : NULL};
  Diagnostics diagnostics = {0};
  RunOutcome outcome = checked_run(program, state, settings, &diagnostics);
  Text lines = {0};
  checked_run_print_state(&lines, program, state);
  fflush(stdout);
  terminal_complain(options->operands.items[0], program, &diagnostics);
  fputs(text_string(&lines), stdout);
  text_free(&lines);
  return outcome == RUN_ENDED ? 0 : outcome == RUN_BROKE_ASSERTION ? EXIT_FAULT : EXIT_UNKNOWN;
}

static int run_file(Driver *driver, const Options *options, const Source *source, Check *check) {
  (void)driver;
  (void)source;
  State state = {0};
  int status = run_program(options, check->analysis.program, &state);
  state_free(&state);
  return status;
}

int run_command(const Options *options) {
  CheckOptions form = {.timeout_ms = driver_timeout(options), .form_only = true};
  return driver_with_file(options, form, run_file);
}
