// The raw material of facts, summaries and recurrent sets: what a loop tests, and the quantities
// whose bounds may matter. It lives in the search's scratch arena and ring.
#pragma once

#include "core/termination/inquiry.h"
#include "core/termination/polyhedron.h"

typedef struct {
  TermList variables;        // integers
  TermList tests;            // comparisons, the guard's first
  PolynomialList quantities; // the variables, the tests' differences, and then sums of pairs
  size_t main_count;         // of the quantities before the pairs
  const Flow *iteration;
} Material;

// Adds the few integer variables that bear most directly on the loop's guard, to a limit.
void material_add_variables(Inquiry *inquiry, const Loop *loop, TermList *variables);
// Adds those from which the loop computes these.
void material_add_sources(Inquiry *inquiry, const Loop *loop, TermList *variables);
bool material_changes_one_of(const Loop *loop, const TermList *variables);
// Adds one, if it is an integer and there is room.
void material_add_variable(Inquiry *inquiry, TermList *variables, const Term *variable);

Material material_of(Inquiry *inquiry, const Loop *loop, TermList variables);

// Whether a small term has a `?:` in it.
bool material_has_branches(const Term *term);
// The quantity at the end of a flow; NULL unless that is a short term without branches.
const Polynomial *material_apply(Inquiry *inquiry, const Flow *flow, const Polynomial *quantity);
// How much an iteration adds to the quantity; NULL in the same way.
const Polynomial *material_step(Inquiry *inquiry, const Material *material,
                                const Polynomial *quantity);

// These append candidates, and pass over NULL. `quantity COMPARISON other`:
void material_compare(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity,
                      TermKind comparison, const Polynomial *other);
// That it is at least 0, at most 0, above 0, below 0:
void material_add_signs(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity);
// That it is at least `other`, and at most `other`:
void material_add_bounds(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity,
                         const Polynomial *other);
// That it leaves the remainder that `other` leaves:
void material_add_residue(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity,
                          mpz_srcptr modulus, const Polynomial *other);
