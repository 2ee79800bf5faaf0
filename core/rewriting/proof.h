// The paper's pipeline from end to end, after the verdict: termination, full tableau, rewrite
// system, inference sequence, and the kernel's judgement of them. A Proof lives in its program's
// arenas.
#pragma once

#include "core/kernel/theorem.h"
#include "core/rewriting/translation.h"
#include "core/termination/termination.h"

typedef struct {
  Program *program;
  ProverAnswer verdict; // on the program's obligations
  TerminationAnswer termination;
  const char *argument;           // for that answer, in words
  const LoopTermination *loops;   // by the loop's index
  const Certificate *certificate; // or NULL
  const Tableau *tableau;         // if it has a refusal, the members below are not set
  const Lctrs *system;            // guarded if verified and terminating only from the precondition
  const Translation *translation;
  Judgement judgement;
} Proof;

// In each of these the program is well formed, its definitions are well founded, and the examiner
// has its term table. `cache` may be NULL.
const Proof *proof_build(Program *program, ProverAnswer verdict, const Examiner *examiner,
                         TerminationCache *cache);

// The system guarded by the invariants, and by the facts that its termination needs.
const Lctrs *proof_guarded_system(Program *program, const Examiner *examiner,
                                  TerminationCache *cache);

// Whether the kernel has found the sequence valid, and so the program totally correct.
bool proof_is_valid(const Proof *proof);
