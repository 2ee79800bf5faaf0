// The quantified formulas that ranges.h tries over different ranges: the file's own claims, and the
// program's tests and assignments of one cell said of many.
#pragma once

#include "core/invariants/templates.h"

// A heap list, by rising cost. `indices` are the variables that may mark a place in an array.
Guesses shapes_of(Study *study, const Templates *templates, const CutPoint *point,
                  const TermList *indices);

// A shape that was made up has only a placeholder for the upper end of its range.
static inline bool shapes_needs_upper_end(Guess shape) {
  return shape.cost >= COST_PATTERN;
}
