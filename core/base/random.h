// Seeded pseudo-random numbers (Steele, Lea and Flood's SplitMix64), so that searches repeat.
#pragma once

#include <stdint.h>

typedef struct {
  uint64_t state; // any value is a seed
} Random;

static inline uint64_t random_next(Random *random) {
  uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31;
}

// A number from `low` to `high`, both included.
static inline long random_between(Random *random, long low, long high) {
  return low + (long)(random_next(random) % (uint64_t)(high - low + 1));
}
