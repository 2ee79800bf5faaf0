// Counterexamples by trying small values, which often beats a solver on nonlinear formulas and
// defined functions. A variable that an equation of the formula determines is computed, not tried.
// Only the evaluator decides what counts.
#pragma once

#include "core/prover/search.h"

// Whether a state that satisfies `failure` was found.
bool small_values_find(TermTable *table, const Term *failure, Effort effort, State *state);
// Replaces a state that satisfies `failure` by one with smaller numbers and fewer cells.
void small_values_shrink(TermTable *table, const Term *failure, Effort effort, State *state);
// Drops the array cells that hold the default value, and those farther from 0 than `reach`.
void small_values_drop_cells(State *state, double reach);
