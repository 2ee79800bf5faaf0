// Weakest preconditions for tableau completion, computed backwards and within the limits of what
// can be written to a file and read again. Results live in the program's arena.
#pragma once

#include "core/syntax/tree.h"

// Of all the assertions that completion adds to one file.
enum { LIMIT_TABLEAU_BYTES = 8 * 1024 * 1024 };

// Counts the formulas that are admitted. Set `program` and zero the rest.
typedef struct {
  Program *program;
  size_t bytes;
  const Diagnostic *refusal; // about the first formula that was too large
} FormulaBudget;

// The formula if it may stand next to `command`. Otherwise NULL, as for a NULL formula.
const Term *weakest_admit(FormulaBudget *budget, const Term *formula, const Command *command);

typedef struct {
  const Term **stated;           // by Command.index; NULL to look through assertions
  const Term *const *invariants; // by the loop's index
  const Term *postcondition;
} WeakestGoals;

// By Command.index, what must hold before the command for the next goal on every path to hold.
// An entry is NULL where that is too large or depends on something broken, and for an `if` that
// needs none, since what is known before it is stated.
const Term **weakest_preconditions(FormulaBudget *budget, WeakestGoals goals);
