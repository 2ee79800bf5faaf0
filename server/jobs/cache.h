// Results of questions, by content and not by position. It is bounded: the half that was used
// least recently goes when it is full.
#pragma once

#include <jansson.h>

#include "core/base/map.h"
#include "core/prover/prover.h"

typedef struct {
  Fingerprint key;
  uint64_t used;
  ProverAnswer answer;
  int timeout_ms; // under which an unknown answer was given
  json_t *result; // as the task gives it; NULL for a proof
} CacheEntry;

// A zeroed Cache is empty.
typedef struct {
  Map by_key;
  VECTOR(CacheEntry *) entries;
  size_t wanted; // how many entries the open files need at once
  uint64_t clock;
} Cache;

// NULL if absent, or if it was unknown under a shorter time-out. Valid until the next cache_put().
const CacheEntry *cache_get(Cache *cache, Fingerprint key, int timeout_ms);
// Takes a reference of its own to `result`.
void cache_put(Cache *cache, Fingerprint key, ProverAnswer answer, const json_t *result,
               int timeout_ms);
void cache_free(Cache *cache);
