// Runs well-formed programs, a step at a time, from any point. A Run borrows its program and owns
// its state and evaluator.
#pragma once

#include "core/logic/evaluate.h"
#include "core/syntax/tree.h"

typedef struct {
  const Program *program;
  const Command *next; // about to run, or NULL at the end; a `while` is about to test its guard
  bool returning;      // `next` is a `while` that was reached from the end of its body
  State state;
  Evaluator evaluator; // its fuel bounds the whole run
  Value value, index;  // scratch for assignments
} Run;

// Starts at the first command with a copy of `input`.
void run_start(Run *run, const Program *program, const State *input, int64_t fuel);
void run_free(Run *run);

// Runs `run->next`; an assertion does nothing. False, with nothing changed, where the evaluator
// fails.
bool run_step(Run *run);
// Steps to the end of the program. False where the evaluator fails first.
bool run_to_end(Run *run);

// Move `run->next` to the start of a block of `owner`, or to what follows a whole command.
void run_enter(Run *run, const Command *owner, const Block *block);
void run_leave(Run *run, const Command *command);
