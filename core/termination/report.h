// Turns the outcome of the search into answers and words, in the program's arena.
#pragma once

#include "core/termination/divergence.h"

// For claims that the kernel has passed. Loops without a measure get `reason`, as a clause.
void report_claims(Search *search, const char *reason, Termination *result);
// Goes on from report_claims(), and takes over the divergence's input.
void report_divergence(Search *search, Divergence *divergence, Termination *result);
