// Runs a well-formed program on a user's input, and checks each assertion and invariant that the
// run passes.
#pragma once

#include "core/base/deadline.h"
#include "core/logic/state.h"
#include "core/syntax/tree.h"

enum { DEFAULT_RUN_FUEL = 200000000 };

typedef enum { RUN_ENDED, RUN_BROKE_ASSERTION, RUN_GAVE_UP } RunOutcome;

// Told each step in words, as `line 4: z = 3`.
typedef void RunTracer(const char *step, void *data);

typedef struct {
  int64_t fuel;
  Deadline deadline;
  RunTracer *trace; // may be NULL
  void *data;
} RunSettings;

// Sets a variable from `NAME=VALUE`. Returns NULL, or what is wrong in the program's arena.
const char *checked_run_set_input(Program *program, const char *setting, State *state);

// `state` is the input, and becomes the state in which the run stopped. The diagnostics say why it
// stopped early, and which assertions could not be evaluated.
RunOutcome checked_run(Program *program, State *state, RunSettings settings,
                       Diagnostics *diagnostics);
// Appends a line `name = value` for each variable.
void checked_run_print_state(Text *out, const Program *program, const State *state);
