// Rewriting of ground terms: one step of a system on concrete values.
#pragma once

#include "core/logic/evaluate.h"
#include "core/rewriting/lctrs.h"

// Applies the first rule of `at` whose guard holds, and returns it. NULL where there is none or the
// evaluator fails; the state is then of no further use.
const Rule *ground_rewrite(const Lctrs *system, Evaluator *evaluator, StateId at, State *state);

// The formula that holds exactly where the free variables of `term` have their values in the state.
const Term *ground_values(TermTable *table, const Term *term, const State *state);
