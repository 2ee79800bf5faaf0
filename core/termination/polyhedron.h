// Conjunctions of inequalities p >= 0 over the integers, in which each monomial counts as one
// unknown. They are immutable lists in the ring of a Space; NULL is the empty conjunction. Where
// the budget is spent or a polynomial is NULL, an answer errs towards "feasible".
#pragma once

#include "core/base/deadline.h"
#include "core/logic/polynomial.h"
#include "core/termination/simplex.h"

typedef struct {
  Ring ring;
  int64_t budget; // in the units of simplex_solve()
  Deadline deadline;
} Space;

typedef struct Polyhedron Polyhedron;
struct Polyhedron {
  const Polynomial *bound;
  const Polyhedron *rest;
};

typedef VECTOR(const Polynomial *) PolynomialList;

void space_init(Space *space, TermTable *table, int64_t budget, Deadline deadline);
void space_free(Space *space);
// Solves within the budget and the deadline.
SimplexResult space_solve(Space *space, Simplex *simplex);

// The same inequality without a common factor.
const Polynomial *polyhedron_tighten(Space *space, const Polynomial *bound);
// -bound - 1, which is at least 0 exactly where `bound` is not.
const Polynomial *polyhedron_complement(Space *space, const Polynomial *bound);

const Polyhedron *polyhedron_with(Space *space, const Polyhedron *rest, const Polynomial *bound);
bool polyhedron_is_feasible(Space *space, const Polyhedron *polyhedron);
bool polyhedron_allows(Space *space, const Polyhedron *polyhedron, const Polynomial *bound);
bool polyhedron_implies(Space *space, const Polyhedron *polyhedron, const Polynomial *bound);
// Without the inequalities that the others imply, if there are many.
const Polyhedron *polyhedron_pruned(Space *space, const Polyhedron *polyhedron);

// Appends to a list in the ring's arena, unless the polynomial is NULL, constant or there already.
void polynomial_list_add(Ring *ring, PolynomialList *list, const Polynomial *polynomial);
