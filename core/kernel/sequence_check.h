// The five inference rules of rewriting induction, for equations chk(state(variables)) ≈ true.
//
// Why they are sound: call an instance of an equation bad if it rewrites to `false`. A step that
// removes an equation with a bad instance leaves in E one that is bad in no more rewrite steps,
// unless it uses a hypothesis. Every hypothesis was expanded, which left an instance that is bad
// in fewer steps. So the shortest bad instance never leaves E, and an empty E means there is none.
#pragma once

#include "core/kernel/finding.h"
#include "core/kernel/sequence.h"

// Fills in one finding for each step, and gives the finding on how the sequence ends. It goes on
// past a step whose side condition is unproved, but not past one that has the wrong shape.
Finding sequence_check(const Examiner *examiner, const Lctrs *system, const Sequence *sequence,
                       Finding *steps);
