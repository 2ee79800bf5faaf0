#include "core/termination/guesses.h"

#include "core/base/memory.h"
#include "core/invariants/survey.h"
#include "core/logic/formula.h"

enum { MOST_GUESSES = 12, MOST_GUESSED_VARIABLES = 4 };

// As it is written, unless the normal form is shorter.
static const Term *difference(Inquiry *inquiry, const Term *left, const Term *right) {
  const Term *written = term_binary(inquiry->table, TERM_SUBTRACT, left, right);
  const Term *normal = polynomial_to_term(&inquiry->ring, polynomial_of(&inquiry->ring, written));
  return normal->size <= written->size ? normal : written;
}

static void add_guess(Inquiry *inquiry, TermList *guesses, const Term *guess) {
  if (guesses->count < MOST_GUESSES && guess->features & TERM_HAS_VARIABLE)
    inquiry_list_add(inquiry, guesses, guess);
}

// For `(r + 1) ^ 2 <= n`, it is n - r.
static void add_gaps(Inquiry *inquiry, TermList *distances, const Term *larger,
                     const Term *smaller) {
  TermList above = inquiry_variables(inquiry, larger), below = inquiry_variables(inquiry, smaller);
  if (above.count == 1 && below.count == 1 &&
      !((larger->features | smaller->features) & TERM_HAS_ARRAY))
    add_guess(inquiry, distances, difference(inquiry, above.items[0], below.items[0]));
}

// For `x % 7 != 0`, they are x % 7 and -x % 7.
static void add_turns(Inquiry *inquiry, TermList *distances, const Term *remainder,
                      const Term *target) {
  const Term *dividend = remainder->operands[0], *divisor = remainder->operands[1];
  add_guess(
      inquiry, distances,
      term_binary(inquiry->table, TERM_REMAINDER, difference(inquiry, target, dividend), divisor));
  add_guess(
      inquiry, distances,
      term_binary(inquiry->table, TERM_REMAINDER, difference(inquiry, dividend, target), divisor));
}

static TermList distances_of_comparison(Inquiry *inquiry, const Term *comparison) {
  const Term *left = comparison->operands[0], *right = comparison->operands[1];
  TermList distances = {0};
  if (left->sort != SORT_INTEGER)
    return distances;
  bool less = comparison->kind == TERM_LESS || comparison->kind == TERM_LESS_EQUAL;
  if (!survey_is_linear(comparison))
    add_gaps(inquiry, &distances, less ? right : left, less ? left : right);
  if (!less)
    add_guess(inquiry, &distances, difference(inquiry, left, right));
  if (comparison->kind != TERM_GREATER && comparison->kind != TERM_GREATER_EQUAL)
    add_guess(inquiry, &distances, difference(inquiry, right, left));
  if (comparison->kind == TERM_NOT_EQUAL && left->kind == TERM_REMAINDER)
    add_turns(inquiry, &distances, left, right);
  else if (comparison->kind == TERM_NOT_EQUAL)
    add_guess(inquiry, &distances,
              term_unary(inquiry->table, TERM_ABS, difference(inquiry, left, right)));
  return distances;
}

// The last one is the most general.
static TermList distances_of(Inquiry *inquiry, const Term *formula) {
  if (formula->kind == TERM_NOT)
    formula = formula_opposite(inquiry->table, formula->operands[0]);
  if (term_is_comparison(formula))
    return distances_of_comparison(inquiry, formula);
  if (formula->kind != TERM_AND && formula->kind != TERM_OR)
    return (TermList){0};
  TermList left = distances_of(inquiry, formula->operands[0]), distances = {0};
  TermList right = distances_of(inquiry, formula->operands[1]);
  for (size_t i = 0; i < left.count + right.count; i++)
    add_guess(inquiry, &distances, i < left.count ? left.items[i] : right.items[i - left.count]);
  if (left.count && right.count)
    add_guess(inquiry, &distances,
              term_binary(inquiry->table, formula->kind == TERM_AND ? TERM_MIN : TERM_MAX,
                          VECTOR_LAST(&left), VECTOR_LAST(&right)));
  return distances;
}

TermList guesses_from_guard(Inquiry *inquiry, const Loop *loop) {
  return distances_of(inquiry, inquiry_guard(inquiry, loop));
}

void guesses_add_variables(Inquiry *inquiry, const TermList *variables, TermList *guesses) {
  for (size_t i = 0; i < MINIMUM(variables->count, MOST_GUESSED_VARIABLES); i++)
    if (variables->items[i]->sort == SORT_INTEGER)
      add_guess(inquiry, guesses, term_unary(inquiry->table, TERM_ABS, variables->items[i]));
}
