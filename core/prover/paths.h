// Splits a formula on the conditions of its conditionals, which mostly are the paths through a loop
// body. Calls, powers and quotients then have plain operands, and their laws stay small.
#pragma once

#include "core/logic/term.h"

// Appends a few formulas, whose disjunction is equivalent to the given one, to a heap list.
void paths_split(TermTable *table, const Term *formula, TermList *paths);
