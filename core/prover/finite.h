// A formula as it reads in a small world, where the search needs no instances to find a state. Such
// a state is only a candidate for the formula itself.
#pragma once

#include "core/logic/term.h"

// Integer variables and cells lie between -1 and `largest`, and each quantifier becomes a
// conjunction or disjunction over a slightly wider range. NULL where there is no quantifier, or
// that would be too large.
const Term *finite_version(TermTable *table, const Term *formula, long largest);
