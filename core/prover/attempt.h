// One attempt of Z3 on a formula that a counterexample would satisfy.
#pragma once

#include "core/prover/search.h"
#include "core/prover/solver.h"

typedef struct {
  Tactic tactic;
  unsigned unfoldings;
  bool axioms;            // the definitions too, as quantified formulas
  bool positive_divisors; // see Encoder
  bool warm;
} Attempt;

// As search_decide(), but a state that the evaluator cannot judge is confirmed by Z3. The effort's
// fuel bounds the evaluation. `*doubted` is raised where Z3 had a model that was not confirmed.
ProverAnswer attempt_decide(Solver *solver, TermTable *table, const Term *failure, Attempt attempt,
                            Effort effort, State *state, bool *doubted);
// Whether the state satisfies the formula: by the evaluator or, where that cannot tell, by a proof.
bool attempt_confirms(Solver *solver, TermTable *table, const Term *failure, Effort effort,
                      const State *state);
