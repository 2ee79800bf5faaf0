// Building and taking apart formulas. Lists that are filled here grow on the heap, and the caller
// frees them.
#pragma once

#include "core/logic/term.h"

// These three drop `true` and `false` where that changes nothing, and a double negation.
const Term *formula_and(TermTable *table, const Term *left, const Term *right);
const Term *formula_or(TermTable *table, const Term *left, const Term *right);
const Term *formula_not(TermTable *table, const Term *formula);

// The conjunction of a list, in its order and of small depth; `true` for none.
const Term *formula_all(TermTable *table, const Term *const *formulas, size_t count);
// The disjunction of a list; `false` for none.
const Term *formula_any(TermTable *table, const Term *const *formulas, size_t count);

// The negation, pushed through the connectives and into the comparisons: !(x > i) as x <= i.
const Term *formula_opposite(TermTable *table, const Term *formula);
// The comparison that holds exactly where `comparison` does not.
TermKind formula_opposite_comparison(TermKind comparison);

// Appends the conjuncts from left to right, without `true`.
void formula_conjuncts(const Term *formula, TermList *conjuncts);
