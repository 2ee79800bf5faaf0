// Finds or strengthens loop invariants so that a well-formed program verifies.
#pragma once

#include "core/prover/prover.h"
#include "core/syntax/tree.h"

typedef enum { INFERENCE_UNKNOWN, INFERENCE_VERIFIED, INFERENCE_PROGRAM_WRONG } InferenceAnswer;

// Lives in the program's arena, apart from the states.
typedef struct {
  InferenceAnswer answer;
  Edits edits;         // after them every obligation was proved; none if it verifies as it stands
  State input, output; // the failing run, for INFERENCE_PROGRAM_WRONG
  const char *reason;  // for INFERENCE_UNKNOWN
} Inference;

// The edits never touch a command, a definition, the precondition or the postcondition. Defined
// functions must be known to be well founded.
void inference_run(Inference *result, Program *program, Prover *prover, Deadline deadline);
void inference_free(Inference *result);
