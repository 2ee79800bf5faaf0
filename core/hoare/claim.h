// One question that checking a file puts to the prover, and what became of it.
#pragma once

#include "core/hoare/counterexample.h"

typedef enum {
  CLAIM_CONJUNCT,      // one conjunct of an obligation
  CLAIM_EQUIVALENCE,   // strict: the direction of a rule that no obligation covers
  CLAIM_DIVISOR,       // a warning if refuted
  CLAIM_UNSATISFIABLE, // a warning if proved
} ClaimKind;

// From best to worst.
typedef enum { STATUS_PROVED, STATUS_PENDING, STATUS_UNDECIDED, STATUS_REFUTED } Status;

typedef struct {
  ClaimKind kind;
  Status status;
  const Term *hypothesis, *goal;
  const Command *command; // the assertion, loop or command that it is about
  const Expr *written;    // where a diagnostic goes
  union {
    struct {
      const Obligation *obligation;
      Counterexample *counterexample; // once refuted
    };
    struct {
      const char *rule;     // "the assignment rule"
      const Term *required; // what it gives in place of `written`
    };
  };
} Claim;

typedef VECTOR(Claim) Claims;

// Whether the verdict depends on it.
static inline bool claim_is_required(const Claim *claim) {
  return claim->kind == CLAIM_CONJUNCT || claim->kind == CLAIM_EQUIVALENCE;
}
