// Facts that hold at the loop heads in every run from the precondition, and measures that hold
// under them.
#pragma once

#include "core/termination/network.h"

// Where the candidates come from; each of the first three has those before it too.
typedef enum {
  FACTS_WRITTEN_LINEAR, // the linear conjuncts of the written invariants
  FACTS_GUESSED,        // signs, bounds from entry, residues, and what the way to the loop says
  FACTS_WRITTEN,        // the other written conjuncts
  FACTS_BY_MODES,  // as FACTS_GUESSED, with a conjunction for each outcome of the constant tests
  FACTS_BY_CASES,  // the same for all of the loop's tests
  FACTS_BY_CENSUS, // as FACTS_GUESSED, with a list of all states where there are few
} FactSource;

// Conjoins to the facts all the candidates that are inductive, as far as the `needy` loops may use
// them. The result is by loop, or NULL where the source has nothing new.
Shape *facts_strengthen(Inquiry *inquiry, FactSource source, const bool *needy);
// Seeks measures for the loops that have none, and keeps only the facts that those need.
void facts_find_measures(Inquiry *inquiry, FactSource source);
