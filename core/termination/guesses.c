#include "core/termination/guesses.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

enum { MOST_GUESSES = 12, MOST_GUESSED_VARIABLES = 4 };

// As it is written, unless the normal form is shorter.
static const Term *difference(Search *search, const Term *left, const Term *right) {
  const Term *written = term_binary(search->table, TERM_SUBTRACT, left, right);
  const Term *normal = polynomial_to_term(&search->ring, polynomial_of(&search->ring, written));
  return normal->size <= written->size ? normal : written;
}

static void add_guess(Search *search, TermList *guesses, const Term *guess) {
  if (guesses->count < MOST_GUESSES && guess->features & TERM_HAS_VARIABLE)
    search_list_add(search, guesses, guess);
}

static TermList distances_of_comparison(Search *search, const Term *comparison) {
  const Term *left = comparison->operands[0], *right = comparison->operands[1];
  TermList distances = {0};
  if (left->sort != SORT_INTEGER)
    return distances;
  if (comparison->kind != TERM_LESS && comparison->kind != TERM_LESS_EQUAL)
    add_guess(search, &distances, difference(search, left, right));
  if (comparison->kind != TERM_GREATER && comparison->kind != TERM_GREATER_EQUAL)
    add_guess(search, &distances, difference(search, right, left));
  if (comparison->kind == TERM_NOT_EQUAL)
    add_guess(search, &distances,
              term_unary(search->table, TERM_ABS, difference(search, left, right)));
  return distances;
}

// The last one is the most general.
static TermList distances_of(Search *search, const Term *formula) {
  if (formula->kind == TERM_NOT)
    formula = formula_opposite(search->table, formula->operands[0]);
  if (term_is_comparison(formula))
    return distances_of_comparison(search, formula);
  if (formula->kind != TERM_AND && formula->kind != TERM_OR)
    return (TermList){0};
  TermList left = distances_of(search, formula->operands[0]), distances = {0};
  TermList right = distances_of(search, formula->operands[1]);
  for (size_t i = 0; i < left.count + right.count; i++)
    add_guess(search, &distances, i < left.count ? left.items[i] : right.items[i - left.count]);
  if (left.count && right.count)
    add_guess(search, &distances,
              term_binary(search->table, formula->kind == TERM_AND ? TERM_MIN : TERM_MAX,
                          VECTOR_LAST(&left), VECTOR_LAST(&right)));
  return distances;
}

TermList guesses_from_guard(Search *search, const Loop *loop) {
  return distances_of(search, search_guard(search, loop));
}

void guesses_add_variables(Search *search, const TermList *variables, TermList *guesses) {
  for (size_t i = 0; i < MINIMUM(variables->count, MOST_GUESSED_VARIABLES); i++)
    if (variables->items[i]->sort == SORT_INTEGER)
      add_guess(search, guesses, term_unary(search->table, TERM_ABS, variables->items[i]));
}
