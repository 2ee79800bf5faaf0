// Turns the outcome of the search into answers and words, in the program's arena.
#pragma once

#include "core/termination/divergence.h"

// For claims that the kernel has passed. Loops without a measure get `reason`, as a clause.
void outcome_of_claims(Inquiry *inquiry, const char *reason, Termination *result);
// Goes on from outcome_of_claims(), and takes over the divergence's input.
void outcome_of_divergence(Inquiry *inquiry, Divergence *divergence, Termination *result);
