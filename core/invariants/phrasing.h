// Puts new facts as a person would: equations first, a changing variable on the left, and bounds
// joined into chains such as `0 <= i <= n`.
#pragma once

#include "core/invariants/guess.h"
#include "core/invariants/survey.h"
#include "core/logic/polynomial.h"

// Appends conjuncts to a heap list that together say what the facts say.
void phrasing_arrange(TermTable *terms, const Survey *survey, const Guesses *facts,
                      TermList *conjuncts);

// The formula with its negations pushed inwards, and its comparisons multiplied out and balanced.
const Term *phrasing_normal(Ring *ring, const Term *formula);
// That form if it is shorter by `saving` symbols, as after a substitution that left `i - 1 + 1`.
const Term *phrasing_tidy(Ring *ring, const Term *formula, uint32_t saving);
