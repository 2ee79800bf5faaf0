#include "core/prover/paths.h"

#include "core/base/map.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { MOST_CONDITIONS = 4, LARGEST_FORMULA = 20000 };

// The first condition that has no conditional in it, outside the quantifiers; or NULL.
static const Term *first_condition(const Term *term) {
  if (term_is_quantifier(term))
    return NULL;
  for (uint32_t i = 0; i < term->count; i++) {
    const Term *inner = first_condition(term->operands[i]);
    if (inner || term->kind == TERM_CONDITIONAL)
      return inner ? inner : term->operands[0];
  }
  return NULL;
}

// Chooses the same case in each conditional on that condition.
static const Term *choose(TermTable *table, const Term *term, const Term *condition, bool value) {
  if (term->size <= condition->size ||
      (term_is_quantifier(term) && substitution_occurs_free(term->operands[0], condition)))
    return term;
  if (term->kind == TERM_CONDITIONAL && term->operands[0] == condition)
    return choose(table, term->operands[value ? 1 : 2], condition, value);
  const Term **operands = memory_new(term->count, sizeof *operands);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = choose(table, term->operands[i], condition, value);
  term = term_rebuild(table, term, operands);
  free(operands);
  return term;
}

static void split(TermTable *table, const Term *formula, int splits_left, TermList *paths) {
  const Term *condition =
      splits_left && formula->size <= LARGEST_FORMULA ? first_condition(formula) : NULL;
  if (!condition)
    VECTOR_PUSH(paths, formula);
  for (int value = 1; condition && value >= 0; value--) {
    const Term *taken = value ? condition : formula_opposite(table, condition);
    split(table, formula_and(table, choose(table, formula, condition, value), taken),
          splits_left - 1, paths);
  }
}

void paths_split(TermTable *table, const Term *formula, TermList *paths) {
  split(table, formula, MOST_CONDITIONS, paths);
}
