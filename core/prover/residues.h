// Case analysis on residues: the remainder of a polynomial depends only on those of its atoms.
#pragma once

#include "core/logic/polynomial.h"

// Lists the remainders that a nonlinear polynomial can leave, as 0 alone for i * (i + 1) and 2.
// Returns how many, or 0 where there are more than `room`, all occur, or the cases are too many.
size_t residues_taken(Ring *ring, const Polynomial *polynomial, mpz_srcptr modulus, long *residues,
                      size_t room);
