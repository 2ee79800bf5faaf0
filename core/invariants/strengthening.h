// Adds facts to an annotation until every passage is proved, after Sorcar (Neider, Saha, Garg and
// Madhusudan). A counterexample is excluded by one more fact at its cut point. Where the learner
// has none, any invariant in its language includes that state and so the next one too, and the
// facts that are false there go, as in Houdini (Flanagan and Leino).
#pragma once

#include "core/invariants/annotation.h"
#include "core/invariants/learner.h"

typedef enum {
  STRENGTHENING_PROVED,
  STRENGTHENING_FAILED,
  STRENGTHENING_LOST_WRITTEN, // a written conjunct that no run contradicts could not be proved
} StrengtheningOutcome;

typedef struct {
  size_t steps;          // failed checks that it may answer
  size_t undecided;      // how often the prover may give up despite patience
  double patience;       // as for annotation_check()
  bool may_drop_written; // or else it stops at STRENGTHENING_LOST_WRITTEN
  Deadline deadline;
} StrengtheningLimits;

StrengtheningOutcome strengthening_run(Annotation *annotation, Learner *learner,
                                       StrengtheningLimits limits);
