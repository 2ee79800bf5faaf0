#include "core/prover/induction.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/recursion.h"
#include "core/prover/small_values.h"

enum {
  PROPERTY_FUEL = 250000,
  TESTING_FUEL = 8000,
  MOST_FUNCTIONS = 8,
  MOST_CALLS = 3,
  MOST_ALIASES = 8,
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
  return search_refutes(table, formula_and(table, failure, hypothesis), effort);
}

typedef struct {
  Arena *arena;
  TermTable *table;
  CallGraph graph;
  Deadline deadline;
  Properties known;
} Study;

static bool can_be_proved(Study *study, const CallSites *sites, const Property *guess) {
  TermTable *table = study->table;
  const Term *failure = formula_not(table, guess->formula);
  State state = {0};
  bool wrong = small_values_find(table, failure, (Effort){.fuel = TESTING_FUEL}, &state);
  state_free(&state);
  const Term *call = term_call(table, guess->function, guess->function->parameters.items);
  Effort effort = {.fuel = PROPERTY_FUEL, .deadline = study->deadline, .known = &study->known};
  return !wrong && follows_by_induction(study->arena, table, sites, call, failure, effort);
}

static void add_properties(Study *study, const Function *function, Memo *memo) {
  CallSites sites = {0};
  Properties guesses = {0};
  if (recursion_sites(study->arena, study->table, &study->graph, function, &sites))
    properties_guess(study->arena, study->table, function, &guesses);
  Fingerprint definitions = term_table_definitions_fingerprint(study->table);
  const char *doubt = NULL;
  for (size_t i = 0; i < guesses.count && !deadline_passed(study->deadline); i++) {
    const Property *guess = &guesses.items[i];
    if (guess->fallback && !doubt)
      continue;
    Fingerprint key = fingerprint_add(definitions, guess->formula->fingerprint);
    if (!memo_find(memo, key, &doubt)) {
      doubt = can_be_proved(study, &sites, guess) ? NULL : "it is only a guess";
      if (!deadline_passed(study->deadline))
        memo_add(memo, key, doubt);
    }
    if (!doubt)
      ARENA_PUSH(study->arena, &study->known, *guess);
  }
}

Properties induction_properties(Arena *arena, TermTable *table, const Term *formula, Memo *memo,
                                Deadline deadline) {
  Study study = {arena, table, recursion_graph(arena, table, formula), .deadline = deadline};
  for (size_t i = 0, functions = 0; i < study.graph.components.count; i++) {
    const Component *group = study.graph.components.items[i];
    for (size_t j = 0; group->recursive && j < group->members.count; j++)
      if (functions++ < MOST_FUNCTIONS)
        add_properties(&study, group->members.items[j], memo);
  }
  return study.known;
}

// Replaces each variable that must equal an argument of the call, as i does n after a loop.
static const Term *without_aliases(TermTable *table, const Term *failure, const Term *call) {
  TermList variables = {0};
  substitution_free_variables(failure, &variables);
  for (size_t i = 0; i < MINIMUM(variables.count, MOST_ALIASES); i++) {
    const Term *variable = variables.items[i];
    for (uint32_t j = 0; j < call->count && variable->sort == SORT_INTEGER; j++) {
      const Term *argument = call->operands[j];
      if (argument->sort != SORT_INTEGER || argument == variable)
        continue;
      const Term *apart = term_binary(table, TERM_NOT_EQUAL, variable, argument);
      if (search_refutes(table, formula_and(table, apart, failure), (Effort){.fuel = TESTING_FUEL}))
        failure = substitution_apply_one(table, failure, variable, argument);
    }
  }
  VECTOR_FREE(&variables);
  return failure;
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
    refuted = follows_by_induction(&arena, table, &sites, call,
                                   without_aliases(table, failure, call), effort);
  }
  arena_free(&arena);
  return refuted;
}
