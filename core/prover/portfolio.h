// Every method in turn, on each part of a question, the cheap ones first. All are bounded by counts
// of steps, so the clock only decides how far down the list a question gets.
#pragma once

#include "core/prover/memo.h"
#include "core/prover/solver.h"

// `state` starts zeroed, and receives a counterexample. For PROVER_UNKNOWN `*reason` says why.
ProverAnswer portfolio_decide(Solver *solver, Memo *memo, TermTable *table, Question question,
                              Deadline deadline, State *state, const char **reason);
