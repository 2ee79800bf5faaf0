// Compares a submission with the exercise that was set. Layout, spelling, comments, `skip`, inner
// assertions, invariants, measures and further definitions are the student's to choose.
#pragma once

#include "core/syntax/tree.h"

// Both programs are well formed. The diagnostics are errors on the submission, in its arena.
void exercise_compare(Program *submission, const Program *exercise, Diagnostics *diagnostics);
