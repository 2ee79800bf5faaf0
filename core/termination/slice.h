// The part of a loop's iterations that bears on its guard.
#pragma once

#include "core/termination/inquiry.h"

typedef struct {
  const Flow *flow;
  const Term *condition; // some of the flow's conjuncts
  TermList variables;    // of the program: the guard's, and then those that they depend on
  TermList forgotten;    // those of the program whose values after an inner loop it depends on
} Slice;

// A narrow slice follows assignments only. A wide one follows the conditions too, and so takes in
// what is known of the inner loops.
Slice slice_of(Inquiry *inquiry, const Loop *loop, const Flow *flow, bool wide);
