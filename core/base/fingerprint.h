// 128-bit content hashes, which key the caches. They are keyed by the process's randomised address
// layout, so that a file cannot be written to collide with another. A fingerprint therefore means
// nothing in another process, and nothing may be ordered by one.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint64_t low, high;
} Fingerprint;

// The fingerprint of nothing, from which all others are made.
Fingerprint fingerprint_start(void);
Fingerprint fingerprint_add_bytes(Fingerprint so_far, const void *bytes, size_t length);

static inline uint64_t fingerprint_fold(uint64_t a, uint64_t b) {
  __extension__ unsigned __int128 product = (unsigned __int128)a * b;
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

// Each half of the result depends on all of both arguments, so `low` alone can key a Map.
static inline Fingerprint fingerprint_add(Fingerprint so_far, Fingerprint part) {
  uint64_t low = fingerprint_fold(so_far.low ^ part.low, so_far.high ^ 0x9E3779B97F4A7C15U);
  uint64_t high = fingerprint_fold(so_far.high ^ part.high, so_far.low ^ 0xBF58476D1CE4E5B9U);
  high += so_far.low;
  low += so_far.high + fingerprint_fold(high, 0x94D049BB133111EBU);
  return (Fingerprint){low, high + fingerprint_fold(low, 0xD6E8FEB86659FD93U)};
}

static inline Fingerprint fingerprint_add_number(Fingerprint so_far, uint64_t number) {
  return fingerprint_add(so_far, (Fingerprint){number, ~number});
}

static inline bool fingerprint_equal(Fingerprint a, Fingerprint b) {
  return a.low == b.low && a.high == b.high;
}
