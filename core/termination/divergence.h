// The search for an input from which the program does not end.
#pragma once

#include "core/termination/inquiry.h"

// The owner frees the input.
typedef struct {
  const Loop *loop;
  const Term *set; // the recurrent set at its head
  State input;
  const Certificate *certificate; // passed by the kernel
} Divergence;

// Runs the program on chosen and random inputs, and tries to prove that a long run is endless. The
// thorough search has more and longer runs. The claims stay as they are.
bool divergence_find(Inquiry *inquiry, bool thorough, Divergence *divergence);
