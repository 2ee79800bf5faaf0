// What the paper's theorems ask of a rewrite system, termination aside.
#pragma once

#include "core/kernel/finding.h"
#include "core/rewriting/lctrs.h"

// Passes if the definitions are well founded. Until then no answer of the prover means anything.
Finding system_check_definitions(const Examiner *examiner);

// Passes if the system with R_check is orthogonal (no two rules apply to one term, and no rule
// invents a value) and quasi-reductive (some rule applies in every state but `end` and `fail`).
Finding system_check_rules(const Examiner *examiner, const Lctrs *system);
