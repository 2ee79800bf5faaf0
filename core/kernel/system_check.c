#include "core/kernel/system_check.h"

#include "core/base/map.h"
#include "core/logic/formula.h"
#include "core/prover/well_founded.h"

Finding system_check_definitions(const Examiner *examiner) {
  const IllFounded *fault =
      well_founded_check(examiner->prover, examiner->terms, pace_next(examiner->pace));
  if (!fault)
    return (Finding){FINDING_PASSED, NULL};
  return finding_fault(examiner, "the definition of %s is not shown to be well founded: %s",
                       fault->function->name, fault->message);
}

// `arguments` holds the variables of the state symbols, by id.
static Finding check_closed(const Examiner *examiner, const Map *arguments, const Term *term,
                            const char *rule) {
  Finding finding = {FINDING_PASSED, NULL};
  TermList used = {0};
  substitution_free_variables(term, &used);
  for (size_t i = 0; i < used.count && !finding.kind; i++)
    if (!map_get(arguments, used.items[i]->id))
      finding = finding_fault(examiner,
                              "the rules are not orthogonal: %s uses %s, which its left side lacks",
                              rule, used.items[i]->name);
  VECTOR_FREE(&used);
  return finding;
}

static Finding check_variables(const Examiner *examiner, const Lctrs *system) {
  Finding finding = {FINDING_PASSED, NULL};
  Map arguments = {0};
  for (size_t i = 0; i < system->variables.count; i++) {
    const Term *variable = system->variables.items[i];
    if (map_get(&arguments, variable->id) && !finding.kind)
      finding = finding_fault(examiner, "the rules are not orthogonal: %s is an argument twice",
                              variable->name);
    map_put(&arguments, variable->id, variable);
  }
  for (size_t i = 0; i < system->rules.count && !finding.kind; i++) {
    const Rule *rule = &system->rules.items[i];
    finding = check_closed(examiner, &arguments, rule->guard, rule->id);
    for (size_t j = 0; j < rule->updates.count && !finding.kind; j++)
      finding = check_closed(examiner, &arguments, rule->updates.items[j].value, rule->id);
  }
  if (!finding.kind)
    finding = check_closed(examiner, &arguments, system->postcondition, "R_check");
  map_free(&arguments);
  return finding;
}

// Each guard must exclude all the earlier ones, and together they must leave nothing out.
static Finding check_state(const Examiner *examiner, const Lctrs *system, StateId state) {
  TermTable *terms = examiner->terms;
  const StateSymbol *symbol = &system->states.items[state];
  if (state == system->end || state == system->fail) {
    if (!symbol->rules.count)
      return (Finding){FINDING_PASSED, NULL};
    return finding_fault(examiner, "the rules are not orthogonal: %s from %s overlaps R_check",
                         system->rules.items[symbol->rules.items[0]].id, symbol->name);
  }
  Finding finding = {FINDING_PASSED, NULL};
  TermList guards = {0};
  for (size_t i = 0; i < symbol->rules.count && finding.kind != FINDING_FAULT; i++) {
    const Rule *rule = &system->rules.items[symbol->rules.items[i]];
    const Term *none_earlier = formula_not(terms, formula_any(terms, guards.items, guards.count));
    finding = finding_worse(
        finding, finding_implies(examiner, rule->guard, none_earlier,
                                 "the rules are orthogonal, with no overlap between %s and the "
                                 "earlier rules from %s",
                                 rule->id, symbol->name));
    VECTOR_PUSH(&guards, rule->guard);
  }
  if (finding.kind != FINDING_FAULT)
    finding = finding_worse(
        finding, finding_implies(examiner, term_boolean(terms, true),
                                 formula_any(terms, guards.items, guards.count),
                                 "the rules are quasi-reductive, with one for every instance of %s",
                                 symbol->name));
  VECTOR_FREE(&guards);
  return finding;
}

Finding system_check_rules(const Examiner *examiner, const Lctrs *system) {
  Finding finding = check_variables(examiner, system);
  for (StateId state = 0; state < system->states.count && finding.kind != FINDING_FAULT; state++)
    finding = finding_worse(finding, check_state(examiner, system, state));
  return finding;
}
