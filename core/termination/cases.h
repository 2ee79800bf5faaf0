// Splits a formula into polyhedra that cover it, on each of which some given terms are polynomials.
// Division by a constant is exact. Of other operators it keeps bounds, so the cover may be too
// large, but never too small. Everything lives in the ring of the space.
#pragma once

#include "core/termination/polyhedron.h"

typedef struct {
  const Polyhedron *region;
  const Polynomial **values; // of the terms
} Case;

typedef VECTOR(Case) Cases;

// False where there are more than `most` cases, or the budget is spent.
bool cases_of(Space *space, const Term *formula, const TermList *terms, size_t most, Cases *cases);
// True only if the formula has no solution.
bool cases_exclude(Space *space, const Term *formula);
