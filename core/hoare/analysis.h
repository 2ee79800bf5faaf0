// What is to be decided about one version of a file, and the verdict and diagnostics so far. It
// asks no prover itself: its owner settles the claims, in any order and at any pace. An Analysis
// owns its program.
#pragma once

#include "core/hoare/claim.h"
#include "core/prover/well_founded.h"

typedef enum {
  VERDICT_VERIFIED, // these four are numbered as the exit statuses are
  VERDICT_REFUTED,
  VERDICT_MALFORMED,
  VERDICT_UNKNOWN,
  VERDICT_PENDING,
} Verdict;

typedef struct {
  Program *program;
  Obligations obligations;
  Claims claims;           // each obligation's conjuncts in turn, then the other kinds
  uint32_t *first_claims;  // by obligation: where its conjuncts start in `claims`; then their end
  Diagnostics diagnostics; // unsorted; the program's own are among them
  size_t required_pending; // claims that the verdict waits for
  size_t pending;          // those, and the ones that can only warn
  bool malformed, refuted, undecided;
} Analysis;

// With an exercise, the program must be that exercise's.
void analysis_start(Analysis *analysis, Program *program, bool strict, const Program *exercise);
// After revision_apply() has changed `command`. Claims that it cannot affect keep their status if
// they have no diagnostic; all others are pending again. Pointers to claims become invalid.
void analysis_revise(Analysis *analysis, const Command *command, bool strict);
void analysis_free(Analysis *analysis);

// `state` goes with PROVER_REFUTED and `reason` with PROVER_UNKNOWN. With `quiet` the claim gets
// its status but no diagnostic.
void analysis_settle(Analysis *analysis, Claim *claim, ProverAnswer answer, const State *state,
                     const char *reason, bool quiet);
// Makes the file malformed, with an error on the call.
void analysis_reject_definition(Analysis *analysis, const IllFounded *fault);

Verdict analysis_verdict(const Analysis *analysis);
// The worst status among the conjuncts of the obligation with this index.
Status analysis_status(const Analysis *analysis, size_t obligation);
size_t analysis_count_proved(const Analysis *analysis);
// The word of the public interface; NULL for VERDICT_PENDING.
const char *analysis_verdict_name(Verdict verdict);
