// Linear Horn clauses over integers, solved by Z3's Spacer engine (Komuravelli, Gurfinkel and
// Chaki). A problem borrows its lists. An answer is Z3's word alone: check it before relying on it.
#pragma once

#include "core/prover/prover.h"

typedef struct {
  TermList parameters;  // integer variables
  const Term *solution; // over the parameters; set by horn_solve()
} HornRelation;

// premise(its own parameters) && constraint => conclusion(arguments), for all values of the
// variables.
typedef struct {
  const HornRelation *premise; // NULL for `true`
  const Term *constraint;
  const HornRelation *conclusion; // NULL for `false`
  const Term *const *arguments;
} HornClause;

typedef struct {
  VECTOR(HornRelation) relations;
  VECTOR(HornClause) clauses;
} HornProblem;

// PROVER_PROVED with a solution for each relation. PROVER_REFUTED where the clauses derive `false`;
// `witness` then gives the first relation's parameters their values in that derivation.
// `resources` limits Z3's own count of steps.
ProverAnswer horn_solve(Prover *prover, TermTable *table, HornProblem *problem, unsigned resources,
                        Deadline deadline, State *witness);
