// Bounds and congruences on small linear forms: a variable, a difference, a sum, what a
// condition of the program compares, or what one path through a loop leaves unchanged.
#pragma once

#include "core/invariants/guess.h"
#include "core/invariants/study.h"

enum { FORM_MOST_SUMMANDS = 4 };

typedef struct {
  size_t count;
  size_t positions[FORM_MOST_SUMMANDS]; // among Evidence.integers
  long coefficients[FORM_MOST_SUMMANDS];
  int cost;
} Form;

typedef VECTOR(Form) Forms;

// Appends to a heap list.
void bounds_forms(Study *study, const Evidence *evidence, const Guesses *comparisons, Forms *forms);

// Appends to a heap list the facts about the forms, of at most the given cost, that hold on the
// samples and not in `excluded`. Without that state, all facts that hold. Numbers are compared in
// floating point, so the caller confirms a guess before using it.
void bounds_guess(Study *study, const Evidence *evidence, const Forms *forms,
                  const Samples *samples, const State *excluded, int most_cost, Guesses *guesses);
