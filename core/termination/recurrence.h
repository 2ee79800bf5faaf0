// Recurrent sets, after Gupta, Henzinger, Majumdar, Rybalchenko and Xu: it generalises the states
// of a run that does not seem to end, until no iteration leaves the set.
#pragma once

#include "core/termination/inquiry.h"

// A visit of a loop's head.
typedef struct {
  const Loop *loop;
  State state;
} Visit;

typedef VECTOR(Visit) Visits;

// Seeks a set that holds the visits, which all lie within the loop, and in which the loop's guard
// holds. If it finds one, the set is the claims' facts; else the claims are as they were.
bool recurrence_find(Inquiry *inquiry, const Loop *loop, const Visits *visits);
