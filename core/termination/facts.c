#include "core/termination/facts.h"

#include "core/base/memory.h"
#include "core/invariants/survey.h"
#include "core/logic/formula.h"
#include "core/termination/measure.h"
#include "core/termination/summary.h"
#include "core/termination/support.h"
#include "core/termination/templates.h"

enum { MOST_DIVIDERS = 4 };

typedef struct {
  FactSource source;
  const bool *needy;
  StateId *wanted_until; // by variable: past the last state at which a fact about it can help
} Plan;

static const Loop *outermost(const Loop *loop) {
  while (loop->outer)
    loop = loop->outer;
  return loop;
}

static void want(Plan *plan, const TermList *variables, StateId until) {
  for (size_t i = 0; i < variables->count; i++) {
    StateId *wanted = &plan->wanted_until[variables->items[i]->index];
    *wanted = MAXIMUM(*wanted, until);
  }
}

static bool is_wanted(const Plan *plan, const Term *variable, StateId at) {
  return at < plan->wanted_until[variable->index];
}

// The variables of the needy loops, and backwards from them what they are computed from.
static void find_wanted(Search *search, Plan *plan) {
  plan->wanted_until = ARENA_ARRAY(&search->scratch, StateId, search->loops.variable_count);
  for (size_t i = 0; i < search->loops.all.count; i++) {
    if (!plan->needy[i])
      continue;
    const Loop *loop = search_loop(search, i);
    TermList variables = search_variables(search, search_guard(search, loop));
    want(plan, &variables, outermost(loop)->last + 1);
    variables = (TermList){0};
    templates_add_variables(search, loop, &variables);
    want(plan, &variables, outermost(loop)->last + 1);
  }
  for (size_t i = search->system->rules.count; i--;) {
    const Rule *rule = &search->system->rules.items[i];
    if (!rule->updates.count || !is_wanted(plan, rule->updates.items[0].variable, rule->from))
      continue;
    const Loop *loop = search->loops.around[rule->from];
    TermList sources = search_variables(search, rule->updates.items[0].value);
    want(plan, &sources, (loop ? outermost(loop)->last : rule->from) + 1);
  }
}

// The wanted variables that this loop tests or changes, or that were set since the head before.
static TermList variables_at(Search *search, const Plan *plan, const Loop *loop) {
  TermList own = {0}, variables = {0};
  templates_add_variables(search, loop, &own);
  for (size_t i = 0; i < own.count; i++)
    if (is_wanted(plan, own.items[i], loop->head))
      templates_add_variable(search, &variables, own.items[i]);
  const Lctrs *system = search->system;
  StateId first = loop->index ? search_loop(search, loop->index - 1)->head : 0;
  for (StateId state = loop->last; state-- > first;) {
    const Rule *rule = &system->rules.items[system->states.items[state].rules.items[0]];
    if (rule->updates.count && is_wanted(plan, rule->updates.items[0].variable, loop->head))
      templates_add_variable(search, &variables, rule->updates.items[0].variable);
  }
  return variables;
}

static TermList written_conjuncts(Search *search, const Loop *loop, bool linear) {
  const Command *command = search->program->loops.items[loop->index];
  TermList all = search_conjuncts(search, tree_invariant(search->program, command)), some = {0};
  for (size_t i = 0; i < all.count; i++)
    if (survey_is_linear(all.items[i]) == linear)
      ARENA_PUSH(&search->scratch, &some, all.items[i]);
  return some;
}

static bool may_help(Search *search, const Plan *plan, const Loop *loop, const Term *formula) {
  if (!search_is_plain(search, formula) ||
      (plan->source != FACTS_WRITTEN && formula->features & (TERM_HAS_CALL | TERM_HAS_QUANTIFIER)))
    return false;
  TermList variables = search_variables(search, formula);
  size_t wanted = 0;
  for (size_t i = 0; i < variables.count; i++)
    wanted += is_wanted(plan, variables.items[i], loop->head);
  return wanted && (wanted == variables.count || plan->source == FACTS_WRITTEN);
}

static void inherit(Search *search, const Plan *plan, const Loop *loop, const Term *known,
                    TermList *candidates) {
  TermList conjuncts = search_conjuncts(search, known);
  for (size_t i = 0; i < conjuncts.count && !deadline_passed(search->deadline); i++) {
    const Term *conjunct = conjuncts.items[i];
    if (conjunct->kind == TERM_NOT)
      conjunct = formula_opposite(search->table, conjunct->operands[0]);
    if (!may_help(search, plan, loop, conjunct))
      continue;
    search_list_add(search, candidates, conjunct);
    if (conjunct->kind == TERM_EQUAL && conjunct->operands[0]->sort == SORT_INTEGER)
      templates_add_bounds(search, candidates, polynomial_of(&search->ring, conjunct->operands[0]),
                           polynomial_of(&search->ring, conjunct->operands[1]));
  }
}

static void add_inherited(Search *search, const Plan *plan, const Loop *loop,
                          TermList *candidates) {
  const Flow *entering = network_passages(search)->entering[loop->index];
  LoopIndices origins = network_origins(search, entering);
  inherit(search, plan, loop, network_bare_condition(search, entering), candidates);
  for (size_t i = 0; i < origins.count; i++) {
    bool is_start = origins.items[i] == search->loops.all.count;
    inherit(search, plan, loop,
            is_start ? search->start_fact : search->claims[origins.items[i]].fact, candidates);
  }
}

static void add_guessed(Search *search, const Loop *loop, const Templates *templates,
                        TermList *candidates) {
  const Flow *entering = network_passages(search)->entering[loop->index];
  const Polynomial *zero = polynomial_small(&search->ring, 0),
                   *one = polynomial_small(&search->ring, 1);
  for (size_t i = 0; i < templates->quantities.count; i++)
    templates_add_signs(search, candidates, templates->quantities.items[i]);
  for (size_t i = 0; i < templates->quantities.count; i++) {
    const Polynomial *quantity = templates->quantities.items[i];
    const Polynomial *first = templates_apply(search, entering, quantity);
    templates_add_bounds(search, candidates, quantity, first);
    if (i >= templates->main_count)
      continue;
    templates_compare(search, candidates, quantity, TERM_NOT_EQUAL, zero);
    templates_compare(search, candidates, quantity, TERM_GREATER, one);
    const Polynomial *step = templates_step(search, templates, quantity);
    if (!step || polynomial_degree(step))
      continue;
    const Polynomial *residues[] = {zero, one, first};
    for (size_t j = 0; j < COUNT_OF(residues); j++)
      templates_add_residue(search, candidates, quantity, polynomial_constant_part(step),
                            residues[j]);
  }
}

// The loop's tests, and then the signs of its variables.
static TermList dividers_of(Search *search, const Templates *templates) {
  TermList dividers = {0};
  for (size_t i = 0; i < templates->tests.count; i++)
    search_list_add(search, &dividers, templates->tests.items[i]);
  for (size_t i = 0; i < templates->variables.count; i++)
    templates_compare(search, &dividers, templates->quantities.items[i], TERM_GREATER,
                      polynomial_small(&search->ring, 0));
  dividers.count = MINIMUM(dividers.count, MOST_DIVIDERS);
  return dividers;
}

static Shape seed(Search *search, const Loop *loop, void *data) {
  const Plan *plan = data;
  TermList candidates = written_conjuncts(search, loop, true);
  if (plan->source == FACTS_WRITTEN_LINEAR)
    return shape_of_conjunction(search, candidates);
  add_inherited(search, plan, loop, &candidates);
  Templates templates = templates_of(search, loop, variables_at(search, plan, loop));
  add_guessed(search, loop, &templates, &candidates);
  TermList others = written_conjuncts(search, loop, false);
  for (size_t i = 0; plan->source == FACTS_WRITTEN && i < others.count; i++)
    search_list_add(search, &candidates, others.items[i]);
  if (plan->source == FACTS_BY_CASES && plan->needy[loop->index])
    return (Shape){.candidates = candidates, .dividers = dividers_of(search, &templates)};
  return shape_of_conjunction(search, candidates);
}

static bool has_something_new(Search *search, FactSource source, size_t past) {
  if (source == FACTS_GUESSED || source == FACTS_BY_CASES)
    return true;
  for (size_t i = 0; i < past; i++)
    if (written_conjuncts(search, search_loop(search, i), source == FACTS_WRITTEN_LINEAR).count)
      return true;
  return source == FACTS_WRITTEN && !survey_is_linear(search->start_fact);
}

Shape *facts_strengthen(Search *search, FactSource source, const bool *needy) {
  size_t past = search->loops.all.count;
  while (past && !needy[past - 1])
    past--;
  if (!past || deadline_passed(search->deadline))
    return NULL;
  past = search_past_nest(search, outermost(search_loop(search, past - 1)));
  if (!has_something_new(search, source, past))
    return NULL;
  Plan plan = {source, needy, NULL};
  find_wanted(search, &plan);
  return network_settle(search, 0, past, seed, &plan);
}

static Question measure_claim(Search *search, const Loop *loop) {
  const LoopClaim *claim = &search->claims[loop->index];
  return measure_question(search, loop, &claim->measure, claim->iterations);
}

static bool support_new_claims(Search *search, const LoopClaim *before, const Shape *shapes) {
  Support *support = support_new(search, before, shapes);
  for (size_t i = search->loops.all.count; i--;) {
    const LoopClaim *claim = &search->claims[i];
    if ((claim->iterations != before[i].iterations &&
         !support_claim(support, search_loop(search, i), measure_claim)) ||
        (claim->summary != before[i].summary &&
         !support_claim(support, search_loop(search, i), summary_question)))
      return false;
  }
  return true;
}

void facts_find_measures(Search *search, FactSource source) {
  size_t count = search->loops.all.count;
  bool *needy = ARENA_ARRAY(&search->scratch, bool, count);
  for (size_t i = 0; i < count; i++)
    needy[i] = !search->claims[i].iterations;
  const LoopClaim *before = search_save(search);
  Shape *shapes = facts_strengthen(search, source, needy);
  if (!shapes)
    return;
  for (size_t i = count; i--;) {
    if (!needy[i])
      continue;
    if (shapes[i].dividers.count) {
      shape_tidy(search, &shapes[i]);
      search->claims[i].fact =
          formula_and(search->table, before[i].fact, shape_formula(search, &shapes[i]));
    }
    search->notes[i].needs_facts = true;
    summary_find_measure(search, search_loop(search, i));
  }
  if (!support_new_claims(search, before, shapes))
    search_restore(search, before);
}
