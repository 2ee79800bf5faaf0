// The measures that a person would try first, read off a loop's guard.
#pragma once

#include "core/termination/inquiry.h"

// How far the guard is from failing: `n - i` for `i < n`, `abs(x - y)` for `x != y`, the `max` of
// both sides for `||`.
TermList guesses_from_guard(Inquiry *inquiry, const Loop *loop);
// Adds the sizes of the first few variables, for a loop that is not linear.
void guesses_add_variables(Inquiry *inquiry, const TermList *variables, TermList *guesses);
