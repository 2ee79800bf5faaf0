// The search for a proof that a well-formed program ends, or that it does not. Every answer but
// TERMINATION_UNKNOWN has a certificate that the kernel has passed.
#pragma once

#include "core/kernel/certificate.h"
#include "core/prover/prover.h"
#include "core/syntax/tree.h"

typedef struct {
  TerminationAnswer answer; // what is known of this loop
  const char *argument;     // in words: "terminates: x - i decreases and stays above 0"
  const char *measure;      // as it would follow `decreases`, or NULL
  const Term *fact;         // holds at its head in every run from the precondition; often `true`
} LoopTermination;

// Lives in the program's arena, apart from `diverging_run`.
typedef struct {
  TerminationAnswer answer;
  const char *argument;           // for the whole program, in words; if unknown, the reason
  LoopTermination *loops;         // by the loop's index
  const Certificate *certificate; // about conversion_of(program, NULL); NULL if unknown
  State diverging_run;            // the input, for TERMINATION_DIVERGES
  Diagnostics diagnostics;        // warnings: a loop that diverges, a `decreases` that fails
} Termination;

// Remembers arguments loop by loop, by content and across programs. It is bounded.
typedef struct TerminationCache TerminationCache;

TerminationCache *termination_cache_new(void);
void termination_cache_free(TerminationCache *cache);

// `cache` may be NULL. Written invariants are candidates only: what is used is proved here.
void termination_search(Termination *result, Program *program, Prover *prover,
                        TerminationCache *cache, Deadline deadline);
void termination_free(Termination *result);
