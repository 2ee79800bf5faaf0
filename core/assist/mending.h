// Changes to assertions and invariants that mend one false obligation. Each is tried on the edited
// text, and offered only once the prover has proved that obligation there. None touches a command,
// the precondition or the postcondition.
#pragma once

#include "core/hoare/claim.h"
#include "core/prover/prover.h"

typedef struct {
  Fix fix;
  bool harmless; // all obligations that start or end at what it changes are proved
} Mend;

typedef struct {
  VECTOR(Mend) list; // the harmless ones first
  bool complete;     // no question was left open
} Mends;

typedef struct {
  Prover *prover; // NULL to ask prover_decide_quickly() alone
  Deadline deadline;
  bool well_founded; // the definitions are; otherwise nothing with a call is proved
} MendingOptions;

// The result lives in the program's arena.
Mends mending_search(Program *program, const Obligation *obligation, MendingOptions options);

// For a refuted CLAIM_EQUIVALENCE: puts what the rule gives in place of the assertion, which needs
// no proof. It has no edits where the assertion may not change.
Fix mending_of_equivalence(Program *program, const Claim *claim);
