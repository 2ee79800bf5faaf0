#include "core/base/deadline.h"

#include <time.h>

#include "core/base/memory.h"

double deadline_now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

Deadline deadline_after(double milliseconds) {
  return (Deadline){deadline_now_ms() + milliseconds, NULL};
}

Deadline deadline_within(Deadline outer, double milliseconds) {
  double inner = deadline_now_ms() + milliseconds;
  return (Deadline){MINIMUM(outer.at_ms, inner), outer.cancelled};
}

double deadline_left_ms(Deadline deadline) {
  if (deadline.cancelled && atomic_load(deadline.cancelled))
    return 0;
  double left = deadline.at_ms - deadline_now_ms();
  return MAXIMUM(left, 0);
}

bool deadline_passed(Deadline deadline) {
  return deadline_left_ms(deadline) <= 0;
}
