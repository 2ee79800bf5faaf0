// Shows that one group of mutually recursive functions makes no endless chain of calls. While that
// is open their definitions may not be used, so calls into the group count as unknown values.
#pragma once

#include "core/prover/prover.h"
#include "core/prover/recursion.h"

typedef struct {
  Arena *arena;
  TermTable *table;
  const CallGraph *graph;
  const Component *group;
  Prover *prover; // NULL for prover_decide_quickly() alone
  Deadline deadline;
  int questions_left;
  CallSites sites; // the calls into the group, made opaque
  CallSites open;  // after a failure, those that nothing was found for
} Descent;

// The first call into the group in a term that may be NULL; NULL for none.
const Term *descent_call_into_group(const Descent *descent, const Term *term);
// Fills `sites`. False where they are too many.
bool descent_read_sites(Descent *descent);
ProverAnswer descent_ask(Descent *descent, const CallSite *site, const Term *goal, State *state);

// That the written measures fall at the call, in lexicographic order and from a value of at least
// 0.
const Term *descent_written_goal(const Descent *descent, const CallSite *site, bool strictly);
// Every function of the group has a written measure.
bool descent_by_written_measures(Descent *descent);
// Finds a lexicographic measure, one part at a time. A function with a written one keeps to its
// parts.
bool descent_by_guessed_measures(Descent *descent);
