// The memory of the search for measures. It keeps its own copies of the terms, so it outlives any
// program, and forgets everything when it is full. What it gives back is still checked.
#pragma once

#include "core/termination/termination.h"

// The outcome of one search. Its terms belong to the caller's table.
typedef struct {
  uint32_t iterations; // 0 where no measure was found
  TermList measure;
  const Term *trap; // may be NULL
} MeasureResult;

// Both accept a NULL cache. A measure that calls a function is not kept.
bool memo_recall(TerminationCache *cache, Fingerprint key, TermTable *table, MeasureResult *result);
void memo_keep(TerminationCache *cache, Fingerprint key, const MeasureResult *result);
