// Proof by induction along a function's own recursion, which is well founded: a formula about a
// call holds if it follows from the same formula about the calls that the body makes.
#pragma once

#include "core/prover/memo.h"
#include "core/prover/search.h"

// The guessed properties that can be proved, of the functions that `formula` leads to.
Properties induction_properties(Arena *arena, TermTable *table, const Term *formula, Memo *memo,
                                Deadline deadline);
// Whether induction on one of its calls shows that no state satisfies `failure`.
bool induction_refutes(TermTable *table, const Term *failure, Effort effort);
