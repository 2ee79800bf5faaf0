// Finds the cheapest formula that holds on the samples of a cut point and excludes a given state.
// Guesses are made for a cut point only when it is first asked about. A Learner borrows the study.
#pragma once

#include "core/invariants/bounds.h"
#include "core/invariants/templates.h"

// Which formulas may be offered.
typedef struct {
  int most_cost;
  size_t most_monomials;  // 0 for linear equations alone
  int most_disjunct_cost; // of the guess beside a comparison; 0 for no disjunctions
} Language;

typedef struct {
  Study *study;
  Templates templates;
  Language language;
  struct Stock *stocks; // by cut point
} Learner;

Learner learner_new(Study *study);
void learner_free(Learner *learner);
// Allows every rejected formula again. Due after the language changed or samples were forgotten.
void learner_start_over(Learner *learner);

// The formula is never offered at this cut point again.
void learner_reject(Learner *learner, const CutPoint *point, const Term *formula);
// `suggestions` compete with the learner's own guesses. The result's formula is NULL if none fits.
Guess learner_exclude(Learner *learner, const CutPoint *point, const State *excluded,
                      const Guesses *suggestions);
// Appends the cheapest few formulas that hold on the samples to a heap list.
void learner_likeliest(Learner *learner, const CutPoint *point, const Guesses *suggestions,
                       size_t count, Guesses *guesses);
