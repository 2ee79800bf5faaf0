// Measures for loops that no plain ranking function fits. It looks for a border that iterations
// cross in one direction only, and ranks each side by itself; or else for a function in two pieces.
// Everything lives in the ring of the space.
#pragma once

#include "core/termination/ranking.h"

// Extends the measure until it ranks all the cases; false if it cannot.
bool phases_rank(const Basis *basis, Cases cases, TermList *measure);

// A formula from whose states one of the cases can be taken for ever, or NULL where none is found.
// It is only as exact as the cases are.
const Term *phases_find_trap(const Basis *basis, const Cases *cases);
