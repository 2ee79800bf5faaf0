// A stream of varied inputs that satisfy the precondition, small ones first. Where chance finds
// none, the prover's models serve as seeds. The stream borrows all that it is given.
#pragma once

#include "core/invariants/dice.h"
#include "core/prover/prover.h"

typedef struct {
  Dice *dice;
  Prover *prover;
  Deadline deadline;
  TermList precondition; // its conjuncts
  State seed;            // the last input that satisfied it
  bool seeded;
  unsigned drawn, failures_in_a_row, models_left;
} Inputs;

Inputs inputs_new(Dice *dice, Prover *prover, Deadline deadline);
void inputs_free(Inputs *inputs);

// One try. True with an input on which the precondition is true or cannot be evaluated.
bool inputs_next(Inputs *inputs, State *input);
