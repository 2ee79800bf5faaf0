// The prover's own decision procedure: a search by cases for a state that satisfies a formula. It
// keeps a model of the linear facts, splits only what that model breaks, and brings in algebra,
// unfoldings and instances when nothing is left to split. A conflict names the decisions behind it,
// so the search jumps back over the others.
#pragma once

#include "core/prover/properties.h"
#include "core/prover/prover.h"

typedef struct {
  int64_t fuel;            // one unit is about ten nanoseconds
  bool read_freely;        // taking the formula apart costs no fuel
  Deadline deadline;       // zeroed for none
  const Properties *known; // may be NULL
  bool plainly;            // without two kinds of inference that can lead the search astray
} Effort;

// PROVER_PROVED if no state satisfies `failure`; PROVER_REFUTED if `state`, which starts zeroed,
// does so by the evaluator.
ProverAnswer search_decide(TermTable *table, const Term *failure, Effort effort, State *state);
// Whether no state satisfies the formula.
bool search_refutes(TermTable *table, const Term *formula, Effort effort);
