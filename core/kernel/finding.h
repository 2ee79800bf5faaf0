// What the kernel finds about one part of a proof, and how it asks the prover. Messages live in
// the arena of the term table.
#pragma once

#include "core/base/pace.h"
#include "core/prover/prover.h"

// From best to worst.
typedef enum {
  FINDING_PASSED,
  FINDING_UNCHECKED, // an earlier fault left nothing to check it against
  FINDING_UNDECIDED,
  FINDING_FAULT,
} FindingKind;

typedef struct {
  FindingKind kind;
  const char *message; // for FINDING_UNDECIDED and FINDING_FAULT
} Finding;

typedef struct {
  TermTable *terms;
  Prover *prover;
  Pace pace; // of the questions to the prover
} Examiner;

// The first of the two, unless the second is worse.
static inline Finding finding_worse(Finding first, Finding second) {
  return second.kind > first.kind ? second : first;
}

Finding finding_fault(const Examiner *examiner, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Passes if the hypothesis implies the goal. `claim` says in words what that would mean.
Finding finding_implies(const Examiner *examiner, const Term *hypothesis, const Term *goal,
                        const char *claim, ...) __attribute__((format(printf, 4, 5)));
