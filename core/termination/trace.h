// Concrete runs of the rewrite system, for the search for divergence.
#pragma once

#include "core/termination/inquiry.h"

// Set `at`, assign `state` and zero the rest. The owner frees the state.
typedef struct {
  StateId at;
  State state;
  uint32_t steps;
} Trace;

Trace trace_start(StateId at, const State *state);
// False at the end, where a number grows very large, and once the deadline has passed.
bool trace_step(Inquiry *inquiry, Trace *trace);
// Goes on to the next visit of a loop's head, within `most` steps in all. NULL if there is none.
const Loop *trace_to_head(Inquiry *inquiry, Trace *trace, uint32_t most);
