// Makes a failing run small enough to follow by hand.
#pragma once

#include "core/invariants/trial.h"

// Replaces the trial's failing run by one with smaller numbers and fewer array cells, within a
// fixed amount of work. Each run that it tries gets `fuel`.
void shrinking_apply(Trial *trial, int64_t fuel);
