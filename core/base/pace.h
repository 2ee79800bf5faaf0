// A source of deadlines, for work of many parts of which each gets the whole time-out. The context
// belongs to whoever started the work.
#pragma once

#include "core/base/deadline.h"

typedef struct {
  Deadline (*next)(void *context);
  void *context;
} Pace;

// Begins the next part.
static inline Deadline pace_next(Pace pace) {
  return pace.next(pace.context);
}
