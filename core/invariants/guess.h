// A formula that may belong in an invariant, with a price. The cheapest guess that helps is tried
// first and the dearest is pruned first, so the prices decide both speed and how the result reads.
#pragma once

#include "core/logic/term.h"

enum { GUESS_LARGEST = 400 }; // symbols

enum {
  COST_WRITTEN = 0,       // by the user, at this very cut point
  COST_CARRIED = 5,       // needed further on, and already true here
  COST_CLAIM = 10,        // from the precondition, the postcondition or another assertion
  COST_PLAIN = 11,        // a sign, or a condition of the program made to hold throughout: `i <= n`
  COST_VARIANT = 14,      // a claim, about another variable
  COST_EQUATION = 20,     // short, or solved for a variable
  COST_TEST = 26,         // any other condition of the program
  COST_BOUND = 30,        // on a difference, or by a written number
  COST_RANGE = 33,        // a quantified claim, over another range
  COST_PATTERN = 38,      // a test or an assignment, said of a range of cells
  COST_UNUSUAL = 45,      // sums, congruences, long equations
  COST_FAR_FETCHED = 60,  // numbers that only the samples suggest, and three variables at once
  COST_LAST_RESORT = 100, // exactly what the next passage needs, and no more
};

typedef struct {
  const Term *formula;
  int cost;
  uint32_t position; // keeps sorting stable
  const Term *model; // the formula that this one is a variant of, or NULL
} Guess;

typedef VECTOR(Guess) Guesses;

// The list grows on the heap. Plain truth values and very long formulas are left out.
void guesses_add(Guesses *guesses, const Term *formula, int cost);
void guesses_add_variant(Guesses *guesses, const Term *formula, int cost, const Term *model);
// By rising cost, and with each formula once.
void guesses_sort(Guesses *guesses);
bool guesses_contain(const Guesses *guesses, const Term *formula);
