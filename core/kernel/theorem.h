// The kernel's verdict on a whole proof. It is the only maker of a Theorem, and nothing may be
// called valid without one. Results live in the arena of the system's term table.
#pragma once

#include "core/kernel/certificate.h"
#include "core/kernel/finding.h"
#include "core/kernel/sequence.h"

// That a sequence is valid: the definitions are well founded, the system is orthogonal,
// quasi-reductive and terminating, each step follows its inference rule, and E ends empty.
typedef struct Theorem Theorem;

typedef struct {
  Finding definitions, rules;
  Finding *steps;         // one for each step
  Finding ending;         // E is empty, and H is as listed
  Finding certificate;    // it establishes the answer it claims; passes if it claims none
  Finding worst;          // the first of the worst of all these
  size_t bad_step;        // the first step that was not passed, or the number of steps
  const Theorem *theorem; // or NULL
} Judgement;

// `certificate` may be NULL.
Judgement theorem_judge(const Examiner *examiner, const Lctrs *system, const Sequence *sequence,
                        const Certificate *certificate);

// Whether the theorem, which may be NULL, says that this very sequence is valid.
bool theorem_validates(const Theorem *theorem, const Lctrs *system, const Sequence *sequence);
