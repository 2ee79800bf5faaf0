// Signs and monotonicity of products, where the model gives a product the wrong value. Each
// function returns whether it assumed something new.
#pragma once

#include "core/prover/branch.h"

// Finds the signs of factors that the linear facts imply.
bool products_find_signs(Branch *branch);
// Closes the branch if the equalities make a product of two nonzero polynomials zero.
bool products_cancel(Branch *branch);
// Assumes squares, and products of two inequalities, that the model breaks. Only if `freely` may
// they have monomials that divide none that the branch speaks of.
bool products_multiply(Branch *branch, bool freely);
// Splits on the sign of a factor, as on q - p in y * q - y * p + r, or on a residue.
bool products_split_signs(Branch *branch);
// Splits on whether a factor is below, at or above its value in the model.
bool products_split_values(Branch *branch);
