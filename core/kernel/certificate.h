// Certificates of termination and of divergence, stated in terms of a rewrite system alone. They
// live in the arena of its term table.
#pragma once

#include "core/rewriting/lctrs.h"

typedef enum {
  TERMINATION_UNKNOWN,
  TERMINATION_ALWAYS,
  TERMINATION_FROM_PRECONDITION,
  TERMINATION_DIVERGES,
} TerminationAnswer;

typedef struct Certificate Certificate;

// The word of the public interface, such as "from-precondition".
static inline const char *termination_answer_name(TerminationAnswer answer) {
  static const char *const names[] = {"unknown", "always", "from-precondition", "diverges"};
  return names[answer];
}
