// Checks the written `decreases` of each loop, whatever the search made of the loop.
#pragma once

#include "core/termination/inquiry.h"

// Adds a warning, in the program's arena, for each measure that fails or is left undecided under
// the written invariants and the facts that can be proved. The claims stay as they are.
void decreases_check(Inquiry *inquiry, Diagnostics *diagnostics);
