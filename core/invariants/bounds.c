#include "core/invariants/bounds.h"

#include <math.h>

#include "core/base/memory.h"
#include "core/logic/substitution.h"

enum { MOST_VARIABLES_FOR_TRIPLES = 7, LARGEST_COEFFICIENT = 1 << 20, LARGEST_MODULUS = 1 << 16 };

static const double largest_exact = 9e15;

static void add_once(Forms *forms, Form form) {
  for (size_t i = 0; i < forms->count; i++)
    if (!memcmp(forms->items[i].positions, form.positions, sizeof form.positions) &&
        !memcmp(forms->items[i].coefficients, form.coefficients, sizeof form.coefficients))
      return;
  VECTOR_PUSH(forms, form);
}

static void add_compared_form(Study *study, const Evidence *evidence, Guess compared,
                              Forms *forms) {
  const Term *comparison = compared.formula;
  if (!term_is_comparison(comparison) || !survey_is_linear(comparison))
    return;
  const Polynomial *difference =
      polynomial_of_difference(&study->ring, comparison->operands[0], comparison->operands[1]);
  Form form = {0};
  for (size_t i = 0; i < evidence->integers.count && form.count < FORM_MOST_SUMMANDS; i++) {
    mpz_srcptr coefficient = polynomial_coefficient(
        difference, monomial_of_atom(&study->ring, evidence->integers.items[i]));
    if (mpz_sgn(coefficient) && mpz_cmpabs_ui(coefficient, LARGEST_COEFFICIENT) <= 0) {
      form.positions[form.count] = i;
      form.coefficients[form.count++] = mpz_get_si(coefficient);
    }
  }
  size_t constants = mpz_sgn(polynomial_constant_part(difference)) != 0;
  if (!form.count || form.count + constants != difference->count)
    return;
  if (form.count > 2)
    form.cost = compared.cost + 6;
  else
    form.cost = compared.cost == COST_TEST ? COST_PLAIN + 1 : compared.cost;
  add_once(forms, form);
}

// What the passage adds to a variable, if that is a small constant; else 0.
static long step_of(Study *study, const Passage *passage, const Term *variable) {
  const Term *value = passage->path.values[variable->index];
  if (!value || !survey_is_linear(value))
    return 0;
  const Polynomial *step = polynomial_of_difference(&study->ring, value, variable);
  mpz_srcptr constant = polynomial_constant_part(step);
  bool small = !polynomial_degree(step) && mpz_cmpabs_ui(constant, LARGEST_COEFFICIENT) <= 0;
  return small ? mpz_get_si(constant) : 0;
}

// A path that adds 2 to x and 5 to y keeps 5 * x - 2 * y, which the other paths may only raise.
static void add_kept_forms(Study *study, const Evidence *evidence, const Passage *passage,
                           Forms *forms) {
  long steps[STUDY_MOST_INTEGERS];
  for (size_t i = 0; i < evidence->integers.count; i++) {
    steps[i] = step_of(study, passage, evidence->integers.items[i]);
    for (size_t j = 0; steps[i] && j < i; j++)
      if (steps[j] && labs(steps[j]) != labs(steps[i]))
        add_once(forms, (Form){2, {j, i}, {steps[i], -steps[j]}, COST_UNUSUAL + 1});
  }
}

void bounds_forms(Study *study, const Evidence *evidence, const Guesses *comparisons,
                  Forms *forms) {
  // A bound on the loop's counter is the one that a reader expects.
  for (size_t i = 0; graph_is_loop(evidence->point) && i < evidence->integers.count; i++) {
    const Term *variable = evidence->integers.items[i];
    if (term_list_contains(&study->survey.changing, variable) &&
        substitution_occurs_free(variable, evidence->point->command->loop.guard->term))
      VECTOR_PUSH(forms, (Form){1, {i}, {1}, COST_PLAIN});
  }
  for (size_t i = 0; i < comparisons->count; i++)
    add_compared_form(study, evidence, comparisons->items[i], forms);
  for (size_t i = 0; i < evidence->point->outgoing.count; i++)
    add_kept_forms(study, evidence, evidence->point->outgoing.items[i], forms);
  size_t count = evidence->integers.count;
  for (size_t i = 0; i < count; i++) {
    VECTOR_PUSH(forms, (Form){1, {i}, {1}, COST_PLAIN + 2});
    for (size_t j = i + 1; j < count; j++) {
      VECTOR_PUSH(forms, (Form){2, {i, j}, {1, -1}, COST_BOUND + 1});
      VECTOR_PUSH(forms, (Form){2, {i, j}, {1, 1}, COST_UNUSUAL});
      for (size_t k = 0; count <= MOST_VARIABLES_FOR_TRIPLES && k < count; k++)
        if (k != i && k != j)
          VECTOR_PUSH(forms, (Form){3, {i, j, k}, {1, 1, -1}, COST_FAR_FETCHED});
    }
  }
}

static double value_of(const Form *form, const double *numbers) {
  double value = 0;
  for (size_t i = 0; i < form->count; i++)
    value += (double)form->coefficients[i] * numbers[form->positions[i]];
  return value;
}

// What the samples say of one form. Each side is a lower bound: of the form, and of its negation.
typedef struct {
  double least[2], least_reached[2];
  double first, modulus; // all values are congruent to the first
} Extent;

static double common_divisor(double a, double b) {
  while (b != 0) {
    double remainder = fmod(a, b);
    a = b;
    b = remainder;
  }
  return a;
}

static Extent extent_of(const Form *form, const Samples *samples) {
  Extent extent = {{INFINITY, INFINITY},
                   {INFINITY, INFINITY},
                   .first = value_of(form, samples->items[0]->numbers)};
  for (size_t i = 0; i < samples->count; i++) {
    double value = value_of(form, samples->items[i]->numbers);
    for (int side = 0; side < 2; side++) {
      double signed_value = side ? -value : value;
      extent.least[side] = MINIMUM(extent.least[side], signed_value);
      if (!samples->items[i]->supposed)
        extent.least_reached[side] = MINIMUM(extent.least_reached[side], signed_value);
    }
    if (extent.modulus != 1 && fabs(value - extent.first) < largest_exact)
      extent.modulus = common_divisor(fabs(value - extent.first), extent.modulus);
  }
  return extent;
}

// The nearest of 0, the program's constants and their neighbours, at or below `least`.
static double threshold_below(const Survey *survey, double least) {
  double best = -INFINITY;
  for (size_t i = 0; i <= survey->constants.count; i++) {
    double constant = i ? mpz_get_d(survey->constants.items[i - 1]->integer) : 0;
    for (int sign = -1; sign <= 1; sign += 2)
      if (sign * constant - 1 <= least)
        best = MAXIMUM(best, MINIMUM(least, sign * constant + 1));
  }
  return best;
}

typedef struct {
  Study *study;
  const Evidence *evidence;
  const double *excluded; // NULL for none
  int most_cost;
  Guesses *guesses;
} Bounder;

static const Polynomial *polynomial_of_form(const Bounder *bounder, const Form *form, long sign) {
  Ring *ring = &bounder->study->ring;
  const Polynomial *sum = polynomial_small(ring, 0);
  for (size_t i = 0; i < form->count; i++)
    sum = polynomial_add_multiple(
        ring, sum, ring_small_integer(ring, sign * form->coefficients[i]), NULL,
        polynomial_atom(ring, bounder->evidence->integers.items[form->positions[i]]));
  return sum;
}

static void offer_bound(const Bounder *bounder, const Form *form, long sign, double bound,
                        int cost) {
  if (cost > bounder->most_cost || !(fabs(bound) < largest_exact) ||
      (bounder->excluded && (double)sign * value_of(form, bounder->excluded) >= bound))
    return;
  Ring *ring = &bounder->study->ring;
  const Polynomial *surplus =
      polynomial_add_small(ring, polynomial_of_form(bounder, form, sign), -(long)bound);
  guesses_add(bounder->guesses, polynomial_to_comparison(ring, TERM_GREATER_EQUAL, surplus), cost);
}

static void offer_congruence(const Bounder *bounder, const Form *form, const Extent *extent) {
  int cost = MAXIMUM(form->cost, COST_UNUSUAL) + (int)form->count - 2;
  if (extent->modulus < 2 || extent->modulus > LARGEST_MODULUS || cost > bounder->most_cost ||
      !(fabs(extent->first) < largest_exact) ||
      (bounder->excluded &&
       fmod(value_of(form, bounder->excluded) - extent->first, extent->modulus) == 0))
    return;
  TermTable *terms = bounder->study->terms;
  long modulus = (long)extent->modulus, rest = ((long)extent->first % modulus + modulus) % modulus;
  const Term *sum = polynomial_to_term(&bounder->study->ring, polynomial_of_form(bounder, form, 1));
  const Term *remainder =
      term_binary(terms, TERM_REMAINDER, sum, term_small_integer(terms, modulus));
  guesses_add(bounder->guesses,
              term_binary(terms, TERM_EQUAL, remainder, term_small_integer(terms, rest)), cost);
}

// A supposed sample moves a bound to the next threshold and never to its own value, or a search
// could creep along one step at a time.
static void offer_form(const Bounder *bounder, const Form *form, const Samples *samples) {
  Extent extent = extent_of(form, samples);
  for (int side = 0; side < 2; side++) {
    long sign = side ? -1 : 1;
    double least = extent.least[side], threshold = threshold_below(&bounder->study->survey, least);
    int cost = MAXIMUM(form->cost, COST_TEST);
    offer_bound(bounder, form, sign, threshold,
                fabs(threshold) <= 1 ? form->cost : cost + (cost < COST_BOUND ? 4 : 16));
    if (least == extent.least_reached[side])
      offer_bound(bounder, form, sign, least, COST_FAR_FETCHED + cost - COST_TEST);
  }
  offer_congruence(bounder, form, &extent);
}

void bounds_guess(Study *study, const Evidence *evidence, const Forms *forms,
                  const Samples *samples, const State *excluded, int most_cost, Guesses *guesses) {
  double numbers[STUDY_MOST_INTEGERS];
  for (size_t i = 0; excluded && i < evidence->integers.count; i++)
    numbers[i] = mpz_get_d(state_get(excluded, evidence->integers.items[i])->integer);
  Bounder bounder = {study, evidence, excluded ? numbers : NULL, most_cost, guesses};
  for (size_t i = 0; samples->count && i < forms->count; i++)
    if (forms->items[i].cost <= most_cost)
      offer_form(&bounder, &forms->items[i], samples);
}
