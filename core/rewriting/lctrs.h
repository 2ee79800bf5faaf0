// The logically constrained rewrite system of a program, with R_check and the goal. It is plain
// data, whether it was converted from a program or read from a proof file, and lives in the arena
// of its term table.
#pragma once

#include "core/logic/substitution.h"

// An index into Lctrs.states.
typedef uint32_t StateId;
#define NO_STATE UINT32_MAX

// from(variables) -> to(variables, updated) [guard]. Only the changed arguments are stored, so the
// system is linear in the size of the program.
typedef struct {
  const char *id; // "R1", "R2", ...
  StateId from, to;
  const Term *guard;
  VECTOR(Binding) updates; // simultaneous
} Rule;

typedef struct {
  const char *name;       // "state1", ..., "end", "fail"
  VECTOR(uint32_t) rules; // those that leave it, in order
} StateSymbol;

typedef struct {
  TermTable *terms;   // also holds the defined functions
  TermList variables; // the arguments of every state symbol
  VECTOR(StateSymbol) states;
  VECTOR(Rule) rules;
  StateId start, end;
  StateId fail;              // NO_STATE unless guarded; R_check then has chk(fail) -> false
  const Term *precondition;  // the goal is chk(start(variables)) ≈ true [precondition]
  const Term *postcondition; // R_check rewrites chk(end(variables)) to its truth value
} Lctrs;

// What the right side of a rule has in the place of a variable.
const Term *lctrs_argument(const Rule *rule, const Term *variable);
