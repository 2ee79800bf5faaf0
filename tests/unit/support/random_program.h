// Seeded random programs over a few integer variables and one array, for property tests.
#pragma once

#include "core/base/random.h"
#include "core/logic/state.h"
#include "core/syntax/tree.h"

typedef struct {
  bool assertions; // a precondition, a postcondition, invariants and inner assertions
  bool nonlinear;  // products, and divisors that are not constants
  bool arrays;
} RandomFeatures;

// Appends a well-formed program. Most of its loops end.
void random_program(Text *out, Random *random, RandomFeatures features);
// Gives each of the program's variables a small value.
void random_program_state(State *state, Random *random, const Program *program);
