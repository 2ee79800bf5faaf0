// Names of variables that every exchange format reads as variables.
#pragma once

#include "core/logic/term.h"

// One integer variable for each of `variables`: itself where its name is safe, else one with a like
// name that none of the others has. The list lives in the table's arena.
TermList portable_names(TermTable *terms, const TermList *variables);
