// What every fuzz target has: libFuzzer's entry point, and a way to fail. scripts/fuzz runs them.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

// `failure` is NULL, or the property that does not hold.
static inline void fuzzing_check(const char *failure) {
  if (!failure)
    return;
  fprintf(stderr, "expected: %s\n", failure);
  abort();
}
