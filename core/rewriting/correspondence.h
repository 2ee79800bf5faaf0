// Whether a rewrite system that was read from a proof file is about a given program.
#pragma once

#include "core/kernel/finding.h"
#include "core/rewriting/lctrs.h"
#include "core/syntax/tree.h"

// Passes if the system has the well-formed program's definitions, precondition, postcondition and
// rules, up to equivalence of formulas. A guard may be stronger where the rest leads to `fail`.
// The examiner has the system's term table, whose definitions must be known to be well founded.
Finding correspondence_check(const Examiner *examiner, const Lctrs *system, const Program *program);
