// The search for an input that shows a well-formed program wrong, and not only its proof.
#pragma once

#include "core/prover/prover.h"
#include "core/syntax/tree.h"

// True with an `input` that satisfies the precondition and from which the interpreter reached
// `output`, where the postcondition is false. The caller owns both states.
bool failing_run_search(Program *program, Prover *prover, Deadline deadline, State *input,
                        State *output);
