#include "core/invariants/learner.h"

#include <limits.h>

#include "core/base/memory.h"
#include "core/invariants/equations.h"
#include "core/invariants/probing.h"
#include "core/invariants/ranges.h"
#include "core/logic/formula.h"

enum { MOST_CASES = 64, FEW_SAMPLES = 4, COST_OF_FEW_SAMPLES = 25, MOST_DISJUNCTS = 400 };

// The guesses for one cut point.
typedef struct Stock {
  bool filled;
  Guesses templates; // those that hold on the samples from runs
  Guesses disjuncts; // templates that may hold in one case only
  Guesses cases;     // the comparisons that split the samples
  Forms forms;
  Guesses equations;
  size_t equations_samples; // how many samples they were found from; 0 if they are out of date
  Map rejected;
} Stock;

Learner learner_new(Study *study) {
  return (Learner){study, templates_of(study),
                   .stocks = memory_new(study->graph.points.count, sizeof(Stock))};
}

void learner_free(Learner *learner) {
  for (size_t i = 0; i < learner->study->graph.points.count; i++) {
    Stock *stock = &learner->stocks[i];
    VECTOR_FREE(&stock->templates);
    VECTOR_FREE(&stock->disjuncts);
    VECTOR_FREE(&stock->cases);
    VECTOR_FREE(&stock->forms);
    VECTOR_FREE(&stock->equations);
    map_free(&stock->rejected);
  }
  free(learner->stocks);
  templates_free(&learner->templates);
}

void learner_start_over(Learner *learner) {
  for (size_t i = 0; i < learner->study->graph.points.count; i++) {
    learner->stocks[i].equations_samples = 0;
    map_free(&learner->stocks[i].rejected);
    learner->stocks[i].rejected = (Map){0};
  }
}

void learner_reject(Learner *learner, const CutPoint *point, const Term *formula) {
  map_put(&learner->stocks[point->index].rejected, formula->id, formula);
}

static void fill(Learner *learner, const Evidence *evidence, Stock *stock) {
  Study *study = learner->study;
  const Templates *templates = &learner->templates;
  Samples reached = {0};
  Guesses all = {0};
  study_reached(evidence, &reached);
  for (size_t i = 0; i < templates->all.count; i++)
    VECTOR_PUSH(&all, templates->all.items[i]);
  ranges_guess(study, templates, evidence, &reached, &all);
  guesses_sort(&all);
  for (size_t i = 0; i < all.count && !deadline_passed(study->deadline); i++) {
    Guess guess = all.items[i];
    if (!graph_is_about(evidence->point, guess.formula))
      continue;
    // A variant stands in for a claim that does not hold yet. Beside one that does, it is an
    // accident.
    if (guess.model && guesses_contain(&stock->templates, guess.model))
      guess.cost += COST_UNUSUAL;
    if (study_holds(study, guess.formula, &reached))
      VECTOR_PUSH(&stock->templates, guess);
    else if (stock->disjuncts.count < MOST_DISJUNCTS)
      VECTOR_PUSH(&stock->disjuncts, guess);
  }
  probing_reprice(study, evidence->point, &reached, &stock->templates);
  for (size_t i = 0; i < templates->comparisons.count && stock->cases.count < MOST_CASES; i++)
    if (graph_is_about(evidence->point, templates->comparisons.items[i].formula))
      VECTOR_PUSH(&stock->cases, templates->comparisons.items[i]);
  bounds_forms(study, evidence, &stock->cases, &stock->forms);
  stock->filled = true;
  VECTOR_FREE(&all);
  VECTOR_FREE(&reached);
}

// Equations are found again only once a new sample breaks one of them.
static void update_equations(Learner *learner, const Evidence *evidence, Stock *stock) {
  Study *study = learner->study;
  const Samples *samples = &evidence->samples;
  bool current = stock->equations_samples;
  for (size_t i = stock->equations_samples; current && i < samples->count; i++)
    for (size_t j = 0; current && j < stock->equations.count; j++)
      current = dice_truth(&study->dice, stock->equations.items[j].formula,
                           &samples->items[i]->state) != TRUTH_FALSE;
  stock->equations_samples = samples->count;
  if (current)
    return;
  stock->equations.count = 0;
  equations_polynomial(study, evidence, samples, learner->language.most_monomials,
                       &stock->equations);
  equations_with_applications(study, evidence, samples, &learner->templates.applications,
                              &stock->equations);
}

static void append(Guesses *guesses, const Guesses *more, int most_cost) {
  for (size_t i = 0; i < more->count; i++)
    if (more->items[i].cost <= most_cost)
      VECTOR_PUSH(guesses, more->items[i]);
}

// All guesses without a disjunction, by rising cost.
static Guesses plain_guesses(Learner *learner, const CutPoint *point, const State *excluded,
                             const Guesses *suggestions) {
  const Evidence *evidence = &learner->study->evidence[point->index];
  Stock *stock = &learner->stocks[point->index];
  if (!stock->filled)
    fill(learner, evidence, stock);
  update_equations(learner, evidence, stock);
  int most_cost = learner->language.most_cost;
  Guesses guesses = {0};
  if (!evidence->samples.count)
    VECTOR_PUSH(&guesses,
                (Guess){term_boolean(learner->study->terms, false), .cost = COST_CARRIED});
  append(&guesses, suggestions, INT_MAX);
  append(&guesses, &stock->templates, most_cost);
  append(&guesses, &stock->equations, most_cost);
  bounds_guess(learner->study, evidence, &stock->forms, &evidence->samples, excluded, most_cost,
               &guesses);
  guesses_sort(&guesses);
  return guesses;
}

static bool is_rejected(const Learner *learner, const CutPoint *point, const Term *formula) {
  return map_get(&learner->stocks[point->index].rejected, formula->id);
}

// The first guess that fits, as it stands or as an alternative to `other_case`.
static Guess first_fit(Learner *learner, const CutPoint *point, const Guesses *guesses,
                       const Term *other_case, const Samples *samples, const State *excluded) {
  Study *study = learner->study;
  for (size_t i = 0; i < guesses->count && !deadline_passed(study->deadline); i++) {
    Guess guess = guesses->items[i];
    if (dice_truth(&study->dice, guess.formula, excluded) != TRUTH_FALSE ||
        !study_holds(study, guess.formula, samples))
      continue;
    if (other_case)
      guess.formula = formula_or(study->terms, other_case, guess.formula);
    if (!is_rejected(learner, point, guess.formula))
      return guess;
  }
  return (Guess){.cost = INT_MAX};
}

// `one_case || ...`, if that can be had for less than `most_cost`.
static Guess exclude_by_case(Learner *learner, const CutPoint *point, Guess one_case,
                             const State *excluded, int most_cost) {
  Study *study = learner->study;
  const Evidence *evidence = &study->evidence[point->index];
  const Stock *stock = &learner->stocks[point->index];
  Samples others = {0};
  for (size_t i = 0; i < evidence->samples.count; i++)
    if (dice_truth(&study->dice, one_case.formula, &evidence->samples.items[i]->state) !=
        TRUTH_TRUE)
      VECTOR_PUSH(&others, evidence->samples.items[i]);
  int price = one_case.cost + (others.count < FEW_SAMPLES ? COST_OF_FEW_SAMPLES : 0);
  most_cost = MINIMUM(most_cost - price, learner->language.most_disjunct_cost);
  Guesses guesses = {0}, equations = {0};
  if (others.count && others.count < evidence->samples.count) {
    append(&guesses, &stock->templates, most_cost);
    append(&guesses, &stock->disjuncts, most_cost);
    if (most_cost >= COST_EQUATION)
      equations_polynomial(study, evidence, &others, 0, &equations);
    append(&guesses, &equations, most_cost);
    bounds_guess(study, evidence, &stock->forms, &others, excluded, most_cost, &guesses);
    guesses_sort(&guesses);
  }
  Guess guess = first_fit(learner, point, &guesses, one_case.formula, &others, excluded);
  guess.cost += guess.formula ? price : 0;
  VECTOR_FREE(&guesses);
  VECTOR_FREE(&equations);
  VECTOR_FREE(&others);
  return guess;
}

Guess learner_exclude(Learner *learner, const CutPoint *point, const State *excluded,
                      const Guesses *suggestions) {
  Study *study = learner->study;
  const Samples *samples = &study->evidence[point->index].samples;
  // A fact that only passes through needs no guessing, and in a long program most are such.
  Guess best = first_fit(learner, point, suggestions, NULL, samples, excluded);
  if (best.cost <= COST_CLAIM)
    return best;
  Guesses guesses = plain_guesses(learner, point, excluded, suggestions);
  best = first_fit(learner, point, &guesses, NULL, samples, excluded);
  VECTOR_FREE(&guesses);
  if (!learner->language.most_disjunct_cost || best.cost < COST_FAR_FETCHED)
    return best;
  const Guesses *cases = &learner->stocks[point->index].cases;
  for (size_t i = 0; i < cases->count && !deadline_passed(study->deadline); i++) {
    if (dice_truth(&study->dice, cases->items[i].formula, excluded) != TRUTH_FALSE)
      continue;
    Guess guess = exclude_by_case(learner, point, cases->items[i], excluded, best.cost - 1);
    best = guess.formula ? guess : best;
  }
  return best;
}

void learner_likeliest(Learner *learner, const CutPoint *point, const Guesses *suggestions,
                       size_t count, Guesses *guesses) {
  Study *study = learner->study;
  Guesses all = plain_guesses(learner, point, NULL, suggestions);
  for (size_t i = 0; i < all.count && guesses->count < count; i++) {
    const Term *formula = all.items[i].formula;
    if (!is_rejected(learner, point, formula) && !deadline_passed(study->deadline) &&
        study_holds(study, formula, &study->evidence[point->index].samples))
      VECTOR_PUSH(guesses, all.items[i]);
  }
  VECTOR_FREE(&all);
}
