// Seeded random terms and formulas over x, y, z and the array a, for tests of the prover.
#pragma once

#include "core/base/random.h"
#include "core/logic/state.h"

typedef struct {
  TermTable *table;
  Random random;
  bool linear; // no products or powers of variables, calls or quantifiers
} RandomTerms;

// Calls are to the table's functions, if it has any.
const Term *random_term_integer(RandomTerms *terms, int depth);
const Term *random_term_formula(RandomTerms *terms, int depth);
// Small values of both signs, and often zero.
void random_term_state(RandomTerms *terms, State *state);
