// Guesses about stretches of arrays: each formula of shapes.h over each plausible range.
#pragma once

#include "core/invariants/templates.h"

// Appends to a heap list. The samples only choose and order the ranges; the caller tests the
// guesses.
void ranges_guess(Study *study, const Templates *templates, const Evidence *evidence,
                  const Samples *samples, Guesses *guesses);
