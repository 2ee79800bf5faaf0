// Long chains of conditionals, as sixty `if`s in a row give, have too many paths for any search by
// cases. So each joined value gets a name, and the question's short formulas are tried on each name
// in turn, from the facts about the values just before it.
#pragma once

#include "core/prover/search.h"

// Whether that shows that no state satisfies `failure`. False at once where it has few joins.
bool joins_refute(TermTable *table, const Term *failure, Effort effort);
