// Tries one input: does it satisfy the precondition, and end with the postcondition false? Formulas
// that the evaluator cannot settle go to the prover, a few times. A Trial borrows what it is given.
#pragma once

#include "core/hoare/interpreter.h"
#include "core/invariants/dice.h"
#include "core/prover/prover.h"

typedef enum { TRIAL_HARMLESS, TRIAL_UNFINISHED, TRIAL_FAILS } TrialOutcome;

// Called before each command of a run.
typedef void TrialWatcher(void *data, const Run *run);

typedef struct {
  Dice *dice; // counts the fuel that the runs use too
  Prover *prover;
  Deadline deadline;
  unsigned questions_left;
  TrialWatcher *watch; // may be NULL
  void *watcher_data;
  State input, output; // the last run that failed
} Trial;

Trial trial_new(Dice *dice, Prover *prover, Deadline deadline);
void trial_free(Trial *trial);

TrialOutcome trial_run(Trial *trial, const State *input, int64_t fuel);
