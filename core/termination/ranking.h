// Linear ranking functions for a loop whose iterations are split into cases, by Farkas' lemma:
// lexicographic ones after Alias, Darte, Feautrier and Gonnord, and multiphase ones as the nested
// functions of Leike and Heizmann. Everything lives in the ring of the space.
#pragma once

#include "core/termination/cases.h"

typedef enum { BEFORE, AFTER } Moment;

// A case's values are those of the monomials before an iteration, and then those after it.
typedef struct {
  Space *space;
  VECTOR(const Monomial *) monomials; // what a ranking function is a linear combination of
} Basis;

// The value of such a combination in a case; NULL if it has another monomial.
const Polynomial *basis_value(const Basis *basis, const Case *iteration, Moment moment,
                              const Polynomial *combination);
// Its value before minus its value after.
const Polynomial *basis_drop(const Basis *basis, const Case *iteration,
                             const Polynomial *combination);

// Appends components to the measure while there are any that rule out a case, and leaves in `cases`
// the iterations on which the new components all stay as they are or negative.
void ranking_extend(const Basis *basis, Cases *cases, TermList *measure);
// The same for one step, with components that are linear on each side of `border >= 0`. False if
// there are none.
bool ranking_extend_piecewise(const Basis *basis, const Polynomial *border, Cases *cases,
                              TermList *measure);
// A combination that no case increases and case number `chosen` decreases, or NULL. It need not be
// bounded.
const Polynomial *ranking_find_falling(const Basis *basis, const Cases *cases, size_t chosen);

// The part of a case in which `border >= 0` is as given before and after. False if there is none.
bool ranking_restrict(const Basis *basis, const Polynomial *border, const bool inside[2],
                      Case *iteration);
