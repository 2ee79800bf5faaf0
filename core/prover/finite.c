#include "core/prover/finite.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/grounding.h"

enum { SMALLEST = -1, BUDGET = 40000 };

typedef struct {
  TermTable *table;
  long largest;
  int64_t budget;
} Expansion;

static const Term *expand(Expansion *expansion, const Term *term) {
  if (!(term->features & TERM_HAS_QUANTIFIER) || (expansion->budget -= term->size) < 0)
    return term;
  TermTable *table = expansion->table;
  if (term_is_quantifier(term)) {
    bool all = term->kind == TERM_FORALL;
    const Term *result = term_boolean(table, all);
    for (long value = SMALLEST - 1; value <= expansion->largest + 1; value++) {
      const Term *instance = substitution_apply_one(table, term->operands[1], term->operands[0],
                                                    term_small_integer(table, value));
      result = (all ? formula_and : formula_or)(table, result, expand(expansion, instance));
    }
    return result;
  }
  const Term **operands = memory_new(term->count, sizeof *operands);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = expand(expansion, term->operands[i]);
  term = term_rebuild(table, term, operands);
  free(operands);
  return term;
}

static const Term *in_range(const Expansion *expansion, const Term *term) {
  TermTable *table = expansion->table;
  const Term *low =
      term_binary(table, TERM_GREATER_EQUAL, term, term_small_integer(table, SMALLEST));
  return formula_and(
      table, low,
      term_binary(table, TERM_LESS_EQUAL, term, term_small_integer(table, expansion->largest)));
}

const Term *finite_version(TermTable *table, const Term *formula, long largest) {
  Expansion expansion = {table, largest, BUDGET};
  formula = grounding_prepare(table, formula, &(Properties){0}, 0);
  if (!(formula->features & TERM_HAS_QUANTIFIER))
    return NULL;
  const Term *result = expand(&expansion, formula);
  TermList variables = {0};
  substitution_free_variables(formula, &variables);
  for (size_t i = 0; i < variables.count && expansion.budget-- >= 0; i++) {
    const Term *variable = variables.items[i];
    if (variable->sort == SORT_INTEGER)
      result = formula_and(table, result, in_range(&expansion, variable));
    for (long at = SMALLEST; variable->sort == SORT_ARRAY && at <= largest; at++) {
      const Term *cell = term_binary(table, TERM_SELECT, variable, term_small_integer(table, at));
      result = formula_and(table, result, in_range(&expansion, cell));
    }
    expansion.budget -= BUDGET / 100;
  }
  VECTOR_FREE(&variables);
  return expansion.budget >= 0 ? result : NULL;
}
