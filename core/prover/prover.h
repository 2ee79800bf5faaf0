// Decides whether a hypothesis implies a goal, for all values of their free variables. The terms'
// defined functions must be well founded (see well_founded.h). The prover may add terms to the
// table, and keeps no pointer into it after a call.
#pragma once

#include "core/base/deadline.h"
#include "core/logic/state.h"

typedef enum {
  PROVER_UNKNOWN,
  PROVER_PROVED,
  PROVER_REFUTED, // only with a state that the evaluator confirmed, or where it cannot, the solver
} ProverAnswer;

typedef struct {
  const Term *hypothesis, *goal;
  State *counterexample; // receives the refuting state; may be NULL
  bool small;            // make that state small, as it will be shown to a person
  bool brief;            // give up after a few milliseconds' worth of steps, whatever the deadline
} Question;

// A warm solver and a bounded cache. It is cheap until a question first needs Z3. Only worker
// processes and tests own one, since Z3 can overrun its deadline.
typedef struct Prover Prover;

Prover *prover_new(void);
void prover_free(Prover *prover);

// Tries prover_decide_quickly(), then everything else. The answer does not depend on what was asked
// before.
ProverAnswer prover_decide(Prover *prover, TermTable *table, Question question, Deadline deadline);
// Why the last answer was PROVER_UNKNOWN, as a clause: "the time-out was reached".
const char *prover_reason(const Prover *prover);
// Ends a call into Z3 early. For another thread, once it has raised the deadline's flag.
void prover_interrupt(Prover *prover);

// Algebra and evaluation alone, without Z3 and in a bounded number of steps: about a millisecond
// at worst, so an event loop can afford it.
ProverAnswer prover_decide_quickly(TermTable *table, Question question);

static inline bool prover_proves(Prover *prover, TermTable *table, const Term *hypothesis,
                                 const Term *goal, Deadline deadline) {
  Question question = {.hypothesis = hypothesis, .goal = goal};
  return prover_decide(prover, table, question, deadline) == PROVER_PROVED;
}
