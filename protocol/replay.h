// Runs the kernel on a proof file, and says what it found.
#pragma once

#include "core/base/pace.h"
#include "protocol/proof_file.h"

typedef enum {
  REPLAY_VALID,
  REPLAY_STEPS_PASS, // nothing is wrong, but the system is not shown to terminate
  REPLAY_FAULT,
  REPLAY_UNDECIDED,
  REPLAY_MALFORMED, // the file has an error, or an ill-founded definition
} ReplayOutcome;

// With a well-formed `program`, the proof must also be about it. Appends whole lines to `report`.
ReplayOutcome replay_proof(Text *report, const ProofFile *file, const Program *program,
                           Prover *prover, Pace pace);
