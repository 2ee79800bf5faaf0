#include "core/kernel/ground.h"

#include "core/base/memory.h"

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
