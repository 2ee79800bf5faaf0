// Guesses about stretches of arrays: the file's quantified claims over other ranges, and its tests
// and assignments of one cell said of many.
#pragma once

#include "core/invariants/templates.h"

// Appends to a heap list. The samples only choose and order the ranges; the caller tests the
// guesses.
void ranges_guess(Study *study, const Templates *templates, const Evidence *evidence,
                  const Samples *samples, Guesses *guesses);
