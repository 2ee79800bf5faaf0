// A question as the formulas that a counterexample would satisfy, in a form that depends neither on
// the names of the variables nor on the order of the conjuncts. Searches and Z3 number variables as
// they meet them, so they then do the same work on every such variant.
#pragma once

#include "core/prover/prover.h"

// Appends one formula for each part of the goal to a heap list: conjunctions are split, and
// premises join the hypothesis. The question holds if none of them has a solution.
void canonical_failures(TermTable *table, Question question, TermList *failures);
// One of those formulas without the long conjuncts that speak of variables outside the goal.
const Term *canonical_focus(TermTable *table, const Term *failure);
// Whether the formula stays within linear arithmetic and arrays, which Z3 decides.
bool canonical_is_linear(const Term *formula);
