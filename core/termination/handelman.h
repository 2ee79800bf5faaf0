// Linear bounds on nonlinear monomials, after Handelman: a product of two polynomials that are at
// least 0 is at least 0.
#pragma once

#include "core/termination/polyhedron.h"

// The region with those products of its inequalities that speak only of divisors of the monomials
// in it and in `values`.
const Polyhedron *handelman_bound(Space *space, const Polyhedron *region,
                                  const Polynomial *const *values, size_t count);
