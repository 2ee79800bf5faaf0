// Assumes the laws of a branch's atoms as the search comes to need them. Each function returns
// whether it assumed something new.
#pragma once

#include "core/prover/branch.h"

// For atoms whose operands the model makes equal, and whose values it does not. The model has no
// values for whole arrays: two array variables may be equal, and with `any_arrays` any two arrays.
bool lemmas_add_congruences(Branch *branch, bool any_arrays);
// Unfolds the calls and powers up to a generation.
bool lemmas_unfold(Branch *branch, uint32_t generation);
// What is known by induction of the calls up to a generation.
bool lemmas_add_properties(Branch *branch, uint32_t generation);
// Relates the powers and quotients up to a generation.
bool lemmas_add_pairs(Branch *branch, uint32_t generation);
