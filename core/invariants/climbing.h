// Moves an input towards a failing run, one variable at a time, by how far the postcondition is
// from being false at the end of the run: Korel's alternating variable method. It finds exact
// values that chance would miss, behind loops too long to unroll.
#pragma once

#include "core/invariants/trial.h"

// True if it reached an input whose run fails, which is then in the trial. It starts no new run
// once the dice have spent `limit`.
bool climbing_search(Trial *trial, const State *start, int64_t run_fuel, int64_t limit);
