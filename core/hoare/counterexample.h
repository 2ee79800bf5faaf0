// A refuting state, replayed by the interpreter from the cut point where its path starts. Nothing
// is shown as false unless this replay agrees.
#pragma once

#include "core/hoare/obligations.h"
#include "core/logic/state.h"

// An assignment or an `if` on the path.
typedef struct {
  const Command *command;
  bool taken;        // of an `if`: whether its condition held
  const char *value; // of an assignment: the variable's new value, as `z = 3`
} PathStep;

// Lives in the program's arena, apart from its states.
typedef struct Counterexample {
  const Origin *origin; // never ORIGIN_EITHER
  uint32_t line;        // of the origin, from 1; 0 for an unwritten precondition
  State state;          // at the origin
  State reached;        // at the target
  VECTOR(PathStep) path;
  TermList relevant; // the variables of `state` that bear on the failure, in the program's order
  TermList shown;    // the variables of the false conjunct, in the program's order
  bool moves;        // the path assigns to one of those
} Counterexample;

// NULL where the replay does not break the conjunct. Release the result with counterexample_free().
Counterexample *counterexample_replay(Program *program, const Obligation *obligation,
                                      const Conjunct *conjunct, const State *state);
void counterexample_free(Counterexample *counterexample);

// The program's variables that are free in `term`, in the program's order and in its arena.
TermList counterexample_variables_of(Program *program, const Term *term);
