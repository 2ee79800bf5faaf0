// The loops of a rewrite system, read off the order of its states. Every cycle has a rule that does
// not lead to a later state, and the target of each such rule is a head, so heads cut every cycle.
// Loops own their memory and borrow the system.
#pragma once

#include "core/rewriting/lctrs.h"

// The states from `head` to `last`. Only the head is entered from outside, and only the head leads
// outside, apart from rules into a normal form.
typedef struct Loop Loop;
struct Loop {
  uint32_t index; // in Loops.all
  StateId head, last;
  Loop *outer;      // NULL at the top level
  TermList changed; // the variables that its rules update
};

typedef struct {
  const Lctrs *system;
  Arena arena;
  VECTOR(Loop *) all; // in the order of their heads
  Loop **around;      // by state: the innermost loop that holds it, or NULL
  bool *is_argument;  // by variable
  size_t variable_count;
} Loops;

// NULL, or why the system is not shaped like a while program. Either way, free the loops.
const char *loops_find(Loops *loops, const Lctrs *system);
void loops_free(Loops *loops);

// NULL where the state is no head.
const Loop *loops_headed_by(const Loops *loops, StateId state);
bool loops_is_argument(const Loops *loops, const Term *variable);
// A free variable of the term that is no argument of the state symbols, or NULL.
const Term *loops_foreign_variable(const Loops *loops, const Term *term);

static inline bool loop_holds(const Loop *loop, StateId state) {
  return loop->head <= state && state <= loop->last;
}
