// Assumes the laws of a branch's atoms as the search comes to need them. Each function returns
// whether it assumed something new.
#pragma once

#include "core/prover/branch.h"

// For atoms whose operands the model makes equal, and whose values it does not.
bool lemmas_add_congruences(Branch *branch);
// Unfolds the calls and powers up to a generation.
bool lemmas_unfold(Branch *branch, uint32_t generation);
// Orders the powers and quotients up to a generation.
bool lemmas_add_monotonicity(Branch *branch, uint32_t generation);
