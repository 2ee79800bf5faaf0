// The search for an input that shows a well-formed program wrong, and not only its proof.
#pragma once

#include "core/invariants/trial.h"

// True with an `input` that satisfies the precondition and from which the interpreter reached
// `output`, where the postcondition is false. The caller owns both states. Where there is none, it
// gives up after a fixed, small amount of work.
bool failing_run_search(Program *program, Prover *prover, Deadline deadline, State *input,
                        State *output);

// The same search with `effort` times the work. The failing run is left in the trial.
bool failing_run_search_harder(Program *program, Trial *trial, unsigned effort);
// Whether a long run from `input` fails. If so, a small failing run is left in the trial.
bool failing_run_confirm(Trial *trial, const State *input);
