// The words for a claim that failed. Each function adds one diagnostic, in the program's arena.
#pragma once

#include "core/hoare/claim.h"

// For a refuted claim, or a proved CLAIM_UNSATISFIABLE. A conjunct must have its counterexample;
// the others are told with `state`.
Diagnostic *explanation_of_failure(Program *program, Diagnostics *diagnostics, const Claim *claim,
                                   const State *state);
// `reason` is a clause such as "the time-out was reached".
Diagnostic *explanation_of_undecided(Program *program, Diagnostics *diagnostics, const Claim *claim,
                                     const char *reason);
