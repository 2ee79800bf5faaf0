// Names for the bound variables of guesses, which a reader must not confuse with the program's.
#pragma once

#include "core/syntax/tree.h"

// The first, second, ... short name that no variable of the program has.
const Term *naming_bound_variable(Program *program, unsigned number);
// The formula with such names for those bound variables that are named like the program's own.
const Term *naming_without_clashes(Program *program, const Term *formula);
