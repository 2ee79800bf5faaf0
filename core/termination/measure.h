// Finds a measure for one loop, under the facts and summaries that the claims hold at present.
#pragma once

#include "core/termination/inquiry.h"

typedef enum {
  EFFORT_PLAIN, // the written measure, guesses, and linear ranking functions
  EFFORT_FULL,  // also phases, several iterations at once, and guesses that need the prover
} Effort;

// Fills in the claim's measure and iterations, or else notes a trap if it sees one.
bool measure_find(Inquiry *inquiry, const Loop *loop, Effort effort);
// What the kernel will ask about a measure.
Question measure_question(Inquiry *inquiry, const Loop *loop, const TermList *measure,
                          uint32_t iterations);
