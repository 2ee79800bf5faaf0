// What the Hoare rules ask of one place, whatever is written there. Unlike a tableau, it looks only
// as far as the next cut points. A formula is NULL where it depends on something broken, or is too
// large to write.
#pragma once

#include "core/syntax/tree.h"

typedef struct {
  const Term *formula;
  const char *source; // such as "the assignment rule"
} Demand;

// What is known at an assertion that starts a block or follows a loop; no formula elsewhere.
Demand demand_from_above(const Program *program, const Command *assertion);
// What must hold after a command, for the next cut point on every path to hold.
Demand demand_from_below(const Program *program, const Command *command);

// The weakest precondition of a command. That of an assertion or a loop is what it states.
const Term *demand_before(const Program *program, const Command *command, const Term *after);
