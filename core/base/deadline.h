// When long work must stop: at a point in time, or as soon as another thread raises a flag.
// Deadlines are passed by value; the flag belongs to whoever started the work.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
  double at_ms;                 // on the monotonic clock
  const atomic_bool *cancelled; // may be NULL
} Deadline;

double deadline_now_ms(void);
Deadline deadline_after(double milliseconds);
// The earlier of `outer` and `milliseconds` from now; cancelled when `outer` is.
Deadline deadline_within(Deadline outer, double milliseconds);
// 0 once passed or cancelled.
double deadline_left_ms(Deadline deadline);
bool deadline_passed(Deadline deadline);
