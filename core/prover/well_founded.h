// Proves that the recursive definitions of a term table end on all integers, by their written
// measures or by guessed ones. Until that is done a definition could prove anything.
#pragma once

#include "core/prover/prover.h"

// A recursive call that no measure was shown to make smaller. It lives in the table's arena.
typedef struct {
  const Function *function; // whose body holds the call
  const Term *call;         // a subterm of that body
  const char *message;      // shows the call, and a state in which it does not decrease if known
} IllFounded;

// NULL if every definition is proved well founded. Without a prover it tries
// prover_decide_quickly() alone, and a fault then only means that the real prover is needed.
const IllFounded *well_founded_check(Prover *prover, TermTable *table, Deadline deadline);
