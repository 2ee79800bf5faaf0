// A list of facts for each cut point, and the check that they follow from each other along the
// passages. An Annotation owns its lists, borrows the study, and remembers what it has proved.
#pragma once

#include "core/invariants/guess.h"
#include "core/invariants/study.h"

typedef struct {
  Study *study;
  Guesses *facts; // by cut point
  Map proofs;     // from a passage and a fact of its target to the facts that proved it

  State counterexample; // at the passage's source, after PROVER_REFUTED
} Annotation;

Annotation annotation_new(Study *study);
void annotation_free(Annotation *annotation);

// Goes back to what the file says, without the conjuncts that a run has shown to be false.
void annotation_reset(Annotation *annotation);
void annotation_remove(Annotation *annotation, const CutPoint *point, const Term *formula);

// Whether the source's facts give each of the target's. If not, `*failed` is one that they do not.
// Each question gets `patience` milliseconds; with 0, a fixed few of the prover's
// steps.
ProverAnswer annotation_check(Annotation *annotation, const Passage *passage, double patience,
                              Guess *failed);
// The same for one fact of the target.
ProverAnswer annotation_check_fact(Annotation *annotation, const Passage *passage, double patience,
                                   Guess fact);
