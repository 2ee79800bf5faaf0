// Decides a well-formed program's obligations one after another, on the calling thread. It serves
// searches that try a changed text; the editor and `check` schedule the same obligations instead.
#pragma once

#include "core/hoare/obligations.h"
#include "core/prover/prover.h"

// PROVER_REFUTED if a conjunct is false, else PROVER_UNKNOWN if one is undecided.
ProverAnswer verify_obligation(Program *program, const Obligation *obligation, Prover *prover,
                               Deadline deadline);
// The same for all obligations. Defined functions must be known to be well founded.
ProverAnswer verify_program(Program *program, Prover *prover, Deadline deadline);
