#include "core/prover/induction.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/recursion.h"
#include "core/prover/small_values.h"

enum {
  PROPERTY_FUEL = 100000,
  TESTING_FUEL = 8000,
  MOST_FUNCTIONS = 8,
  MOST_CALLS = 3,
  MOST_CONJUNCTS = 40,
};

// The formula at each recursive call that the body makes from `call`, whose arguments must be
// distinct variables.
static const Term *induction_hypothesis(Arena *arena, TermTable *table, const CallSites *sites,
                                        const Term *call, const Term *formula) {
  const Term *hypothesis = term_boolean(table, true);
  Binding *bindings = ARENA_ARRAY(arena, Binding, call->count);
  for (size_t i = 0; i < sites->count; i++) {
    const CallSite *site = &sites->items[i];
    if (site->call->function != call->function)
      continue;
    for (uint32_t j = 0; j < call->count; j++)
      bindings[j] =
          (Binding){call->operands[j], recursion_at_call(table, site->call->operands[j], call)};
    const Term *skipped = formula_not(table, recursion_at_call(table, site->condition, call));
    const Term *earlier = substitution_apply(table, formula, bindings, call->count);
    hypothesis = formula_and(table, hypothesis, formula_or(table, skipped, earlier));
  }
  return hypothesis;
}

static bool follows_by_induction(Arena *arena, TermTable *table, const CallSites *sites,
                                 const Term *call, const Term *failure, Effort effort) {
  const Term *hypothesis =
      induction_hypothesis(arena, table, sites, call, formula_not(table, failure));
  State state = {0};
  ProverAnswer answer =
      search_decide(table, formula_and(table, failure, hypothesis), effort, &state);
  state_free(&state);
  return answer == PROVER_PROVED;
}

static void add_properties(Arena *arena, TermTable *table, const CallGraph *graph,
                           const Function *function, Deadline deadline, Properties *known) {
  CallSites sites = {0};
  Properties guesses = {0};
  if (recursion_sites(arena, table, graph, function, &sites))
    properties_guess(arena, table, function, &guesses);
  const Term *call = term_call(table, function, function->parameters.items);
  for (size_t i = 0; i < guesses.count && !deadline_passed(deadline); i++) {
    const Term *failure = formula_not(table, guesses.items[i].formula);
    State state = {0};
    bool wrong = small_values_find(table, failure, (Effort){.fuel = TESTING_FUEL}, &state);
    state_free(&state);
    Effort effort = {.fuel = PROPERTY_FUEL, .deadline = deadline, .known = known};
    if (!wrong && follows_by_induction(arena, table, &sites, call, failure, effort))
      ARENA_PUSH(arena, known, guesses.items[i]);
  }
}

Properties induction_properties(Arena *arena, TermTable *table, const Term *formula,
                                Deadline deadline) {
  CallGraph graph = recursion_graph(arena, table, formula);
  Properties known = {0};
  for (size_t i = 0, functions = 0; i < graph.components.count; i++) {
    const Component *group = graph.components.items[i];
    for (size_t j = 0; group->recursive && j < group->members.count; j++)
      if (functions++ < MOST_FUNCTIONS)
        add_properties(arena, table, &graph, group->members.items[j], deadline, &known);
  }
  return known;
}

// Substitutes each conjunct `variable = term`, which would tie the hypothesis to one value.
static const Term *without_equations(TermTable *table, const Term *failure) {
  TermList conjuncts = {0};
  formula_conjuncts(failure, &conjuncts);
  for (size_t i = 0; i < conjuncts.count && conjuncts.count <= MOST_CONJUNCTS; i++) {
    for (int side = 0; side < 2 && conjuncts.items[i]->kind == TERM_EQUAL; side++) {
      const Term *variable = conjuncts.items[i]->operands[side];
      const Term *value = conjuncts.items[i]->operands[!side];
      if (variable->kind != TERM_VARIABLE || substitution_occurs_free(variable, value))
        continue;
      conjuncts.items[i] = term_boolean(table, true);
      for (size_t j = 0; j < conjuncts.count; j++)
        conjuncts.items[j] = substitution_apply_one(table, conjuncts.items[j], variable, value);
    }
  }
  failure = formula_all(table, conjuncts.items, conjuncts.count);
  VECTOR_FREE(&conjuncts);
  return failure;
}

static bool has_distinct_variables(const Term *call) {
  for (uint32_t i = 0; i < call->count; i++) {
    if (call->operands[i]->kind != TERM_VARIABLE)
      return false;
    for (uint32_t j = 0; j < i; j++)
      if (call->operands[j] == call->operands[i])
        return false;
  }
  return true;
}

bool induction_refutes(TermTable *table, const Term *failure, Effort effort) {
  Arena arena = {0};
  failure = without_equations(table, failure);
  CallGraph graph = recursion_graph(&arena, table, failure);
  TermList calls = {0};
  recursion_calls(&arena, failure, &calls);
  bool refuted = false;
  for (size_t i = 0, tried = 0; i < calls.count && tried < MOST_CALLS && !refuted; i++) {
    const Term *call = calls.items[i];
    CallSites sites = {0};
    if (!has_distinct_variables(call) ||
        !recursion_sites(&arena, table, &graph, call->function, &sites) || !sites.count)
      continue;
    tried++;
    refuted = follows_by_induction(&arena, table, &sites, call, failure, effort);
  }
  arena_free(&arena);
  return refuted;
}
