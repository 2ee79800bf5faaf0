// Inputs from which a loop may run for ever, found by solving rather than by chance.
#pragma once

#include "core/termination/inquiry.h"

// Formulas about the state at the loop's head: a trap, a fixed point, a short cycle, a long stay.
TermList suspects_at_head(Inquiry *inquiry, const Loop *loop);
// An input that is likely to reach the loop's head in such a state. False where none was found.
bool suspects_find_input(Inquiry *inquiry, const Loop *loop, const Term *suspect, State *input);
