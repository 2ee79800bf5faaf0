// A prover's hold on Z3: the library, a warm context for linear questions, and the context that
// another thread may interrupt.
#pragma once

#include <pthread.h>

#include "core/prover/encoder.h"
#include "core/prover/prover.h"

typedef struct {
  Z3Library z3;
  bool tried, loaded;
  Z3_context warm_context; // NULL until needed
  Z3_solver warm;
  unsigned warm_uses;
  pthread_mutex_t lock; // guards the next two
  Z3_context running;
  bool interrupted;
} Solver;

// One way to run Z3.
typedef struct {
  const char *const *tactics; // applied in turn, ended by NULL; NULL for the plain SMT core
  unsigned resources;         // Z3's own count of steps, the same on every machine; 0 for no limit
  unsigned seed;
  bool old_arithmetic; // Z3's earlier arithmetic solver, which fails on other problems
  bool patterns_only;  // no model-based instantiation of quantifiers
} Tactic;

Solver *prover_solver(Prover *prover);

void solver_init(Solver *solver);
void solver_free(Solver *solver);
// Loads the library if that was not tried yet. NULL where it is missing.
const Z3Library *solver_library(Solver *solver);

// Long calls into a context go between these two, so that solver_interrupt() reaches them. Once
// solver_leave() has returned false the context was interrupted, and is only fit to be deleted.
void solver_enter(Solver *solver, Z3_context context);
bool solver_leave(Solver *solver);
void solver_interrupt(Solver *solver);

// Starts an encoder on a clean context, or on the warm one. False where Z3 is missing.
bool solver_open(Solver *solver, Encoder *encoder, bool warm);
void solver_close(Solver *solver, Encoder *encoder);
// Whether the formula has a model. Unless the answer is Z3_L_FALSE, `variables` get their values in
// Z3's last candidate, if it has one. In the warm context a tactic may only limit the resources.
Z3_lbool solver_check(Solver *solver, Encoder *encoder, Z3_ast formula, Tactic tactic,
                      Deadline deadline, const TermList *variables, State *state);
