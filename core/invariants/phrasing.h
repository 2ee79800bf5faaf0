// Puts new facts as a person would: equations first, a changing variable on the left, and bounds
// joined into chains such as `0 <= i <= n`.
#pragma once

#include "core/invariants/guess.h"
#include "core/invariants/survey.h"

// Appends conjuncts to a heap list that together say what the facts say.
void phrasing_arrange(TermTable *terms, const Survey *survey, const Guesses *facts,
                      TermList *conjuncts);
