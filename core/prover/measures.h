// Guesses at what a function's recursive calls make smaller. They need no trust.
#pragma once

#include "core/prover/recursion.h"

// Terms over the function's parameters, the likeliest first, in the arena: the parameters, the
// distances that its guards bound, absolute values, sums, differences and maxima.
TermList measures_guess(Arena *arena, TermTable *table, const Function *function,
                        const CallSites *sites);
