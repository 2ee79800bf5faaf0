// Tells the quantified guesses that say much about arrays from those that hold only because their
// range is empty or lies within another's. Each guess is tried on samples with one cell spoilt.
#pragma once

#include "core/invariants/guess.h"
#include "core/invariants/study.h"

// The guesses hold on the samples, and are sorted. One that notices no spoilt cell, or only cells
// that another notices too, becomes far-fetched.
void probing_reprice(Study *study, const CutPoint *point, const Samples *samples, Guesses *guesses);
