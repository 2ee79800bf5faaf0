#include "core/base/fingerprint.h"

#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/base/random.h"

Fingerprint fingerprint_start(void) {
  static const char anchor = 0;
  Random program = {(uintptr_t)&anchor};
  Random library = {(uintptr_t)stderr ^ random_next(&program)};
  return (Fingerprint){random_next(&library), random_next(&library) ^ random_next(&program)};
}

Fingerprint fingerprint_add_bytes(Fingerprint so_far, const void *bytes, size_t length) {
  so_far = fingerprint_add_number(so_far, length);
  for (size_t at = 0; at < length; at += sizeof(Fingerprint)) {
    Fingerprint part = {0};
    memcpy(&part, (const char *)bytes + at, MINIMUM(sizeof part, length - at));
    so_far = fingerprint_add(so_far, part);
  }
  return so_far;
}
