#include "core/kernel/ground.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

static bool update(const Rule *rule, Evaluator *evaluator, State *state) {
  bool evaluated = true;
  Value *values = memory_new(rule->updates.count, sizeof *values);
  for (size_t i = 0; i < rule->updates.count; i++) {
    value_init(&values[i]);
    evaluated &= evaluate_term(evaluator, rule->updates.items[i].value, state, &values[i]);
  }
  for (size_t i = 0; i < rule->updates.count; i++) {
    value_swap(state_slot(state, rule->updates.items[i].variable), &values[i]);
    value_free(&values[i]);
  }
  free(values);
  return evaluated;
}

const Rule *ground_rewrite(const Lctrs *system, Evaluator *evaluator, StateId at, State *state) {
  const StateSymbol *symbol = &system->states.items[at];
  for (size_t i = 0; i < symbol->rules.count; i++) {
    const Rule *rule = &system->rules.items[symbol->rules.items[i]];
    if (evaluate_formula(evaluator, rule->guard, state) == TRUTH_TRUE)
      return !rule->updates.count || update(rule, evaluator, state) ? rule : NULL;
  }
  return NULL;
}

static const Term *has_value(TermTable *table, const Term *variable, const Value *value) {
  const Term *constant = term_integer(table, value->integer);
  if (variable->sort != SORT_ARRAY)
    return term_binary(table, TERM_EQUAL, variable, constant);
  const Term *index = term_variable(table, "index#ground", SORT_INTEGER);
  const Term *rest = variable;
  TermList conjuncts = {0};
  for (size_t i = 0; value->cells && i < value->cells->items.count; i++) {
    const Cell *cell = &value->cells->items.items[i];
    const Term *place = term_integer(table, cell->index);
    VECTOR_PUSH(&conjuncts,
                term_binary(table, TERM_EQUAL, term_binary(table, TERM_SELECT, variable, place),
                            term_integer(table, cell->value)));
    rest = term_ternary(table, TERM_STORE, rest, place, constant);
  }
  const Term *is_constant =
      term_binary(table, TERM_EQUAL, term_binary(table, TERM_SELECT, rest, index), constant);
  VECTOR_PUSH(&conjuncts, term_binary(table, TERM_FORALL, index, is_constant));
  const Term *all = formula_all(table, conjuncts.items, conjuncts.count);
  VECTOR_FREE(&conjuncts);
  return all;
}

const Term *ground_values(TermTable *table, const Term *term, const State *state) {
  TermList list = {0};
  substitution_free_variables(term, &list);
  for (size_t i = 0; i < list.count; i++)
    list.items[i] = has_value(table, list.items[i], state_get(state, list.items[i]));
  const Term *all = formula_all(table, list.items, list.count);
  VECTOR_FREE(&list);
  return all;
}
