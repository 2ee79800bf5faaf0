// Prepares a formula for Z3, which knows nothing of defined functions and variable exponents.
#pragma once

#include "core/prover/properties.h"

// An equivalent formula: functions that are not recursive are replaced by their bodies, and the
// laws of the other calls and of powers are added, `depth` unfoldings deep.
const Term *grounding_prepare(TermTable *table, const Term *formula, const Properties *known,
                              unsigned depth);
