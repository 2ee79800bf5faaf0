#include "core/termination/facts.h"

#include "core/base/memory.h"
#include "core/invariants/survey.h"
#include "core/logic/formula.h"
#include "core/termination/census.h"
#include "core/termination/material.h"
#include "core/termination/measure.h"
#include "core/termination/relevance.h"
#include "core/termination/summary.h"
#include "core/termination/support.h"

enum { MOST_DIVIDERS = 4, MOST_MODE_DIVIDERS = 2, MOST_BEQUEATHING_ORIGINS = 4 };

typedef struct {
  FactSource source;
  const bool *needy;
  const Stretch *relevance;
} Plan;

static const Term *invariant_of(const Inquiry *inquiry, const Loop *loop) {
  return tree_invariant(inquiry->program, inquiry->program->loops.items[loop->index]);
}

// The relevant variables that this loop tests or changes, or that were set since the head before.
static TermList variables_at(Inquiry *inquiry, const Plan *plan, const Loop *loop) {
  TermList own = {0}, variables = {0};
  material_add_variables(inquiry, loop, &own);
  for (size_t i = 0; i < own.count; i++)
    if (relevance_at(plan->relevance, own.items[i], loop->head))
      material_add_variable(inquiry, &variables, own.items[i]);
  TermList written = inquiry_variables(inquiry, invariant_of(inquiry, loop));
  for (size_t i = 0; plan->source == FACTS_WRITTEN && i < written.count; i++)
    material_add_variable(inquiry, &variables, written.items[i]);
  const Lctrs *system = inquiry->system;
  StateId first = loop->index ? inquiry_loop(inquiry, loop->index - 1)->head : 0;
  for (StateId state = loop->last; state-- > first;) {
    const Rule *rule = &system->rules.items[system->states.items[state].rules.items[0]];
    if (rule->updates.count &&
        relevance_at(plan->relevance, rule->updates.items[0].variable, loop->head))
      material_add_variable(inquiry, &variables, rule->updates.items[0].variable);
  }
  return variables;
}

static TermList written_conjuncts(Inquiry *inquiry, const Loop *loop, bool linear) {
  TermList all = inquiry_conjuncts(inquiry, invariant_of(inquiry, loop)), some = {0};
  for (size_t i = 0; i < all.count; i++)
    if (survey_is_linear(all.items[i]) == linear)
      ARENA_PUSH(&inquiry->scratch, &some, all.items[i]);
  return some;
}

static bool may_help(Inquiry *inquiry, const Plan *plan, const Loop *loop, const Term *formula) {
  if (!inquiry_is_plain(inquiry, formula) ||
      (plan->source != FACTS_WRITTEN && formula->features & (TERM_HAS_CALL | TERM_HAS_QUANTIFIER)))
    return false;
  TermList variables = inquiry_variables(inquiry, formula);
  size_t wanted = 0;
  for (size_t i = 0; i < variables.count; i++)
    wanted += relevance_at(plan->relevance, variables.items[i], loop->head);
  return wanted && (wanted == variables.count || plan->source == FACTS_WRITTEN);
}

static void inherit(Inquiry *inquiry, const Plan *plan, const Loop *loop, const Term *known,
                    TermList *candidates) {
  TermList conjuncts = inquiry_conjuncts(inquiry, known);
  for (size_t i = 0; i < conjuncts.count && !deadline_passed(inquiry->deadline); i++) {
    const Term *conjunct = conjuncts.items[i];
    if (conjunct->kind == TERM_NOT)
      conjunct = formula_opposite(inquiry->table, conjunct->operands[0]);
    if (!may_help(inquiry, plan, loop, conjunct))
      continue;
    inquiry_list_add(inquiry, candidates, conjunct);
    if (conjunct->kind == TERM_EQUAL && conjunct->operands[0]->sort == SORT_INTEGER)
      material_add_bounds(inquiry, candidates, polynomial_of(&inquiry->ring, conjunct->operands[0]),
                          polynomial_of(&inquiry->ring, conjunct->operands[1]));
  }
}

static void add_inherited(Inquiry *inquiry, const Plan *plan, const Loop *loop,
                          TermList *candidates) {
  const Flow *entering = network_passages(inquiry)->entering[loop->index];
  LoopIndices origins = network_origins(inquiry, entering);
  inherit(inquiry, plan, loop, network_bare_condition(inquiry, entering), candidates);
  for (size_t i = 0; i < MINIMUM(origins.count, MOST_BEQUEATHING_ORIGINS); i++)
    inherit(inquiry, plan, loop, network_fact(inquiry, origins.items[i]), candidates);
}

static void add_guessed(Inquiry *inquiry, const Loop *loop, const Material *material,
                        TermList *candidates) {
  const Flow *entering = network_passages(inquiry)->entering[loop->index];
  const Polynomial *zero = polynomial_small(&inquiry->ring, 0),
                   *one = polynomial_small(&inquiry->ring, 1);
  for (size_t i = 0; i < material->quantities.count; i++)
    material_add_signs(inquiry, candidates, material->quantities.items[i]);
  for (size_t i = 0; i < material->quantities.count; i++) {
    const Polynomial *quantity = material->quantities.items[i];
    const Polynomial *first = material_apply(inquiry, entering, quantity);
    material_add_bounds(inquiry, candidates, quantity, first);
    if (i >= material->main_count)
      continue;
    material_compare(inquiry, candidates, quantity, TERM_NOT_EQUAL, zero);
    material_compare(inquiry, candidates, quantity, TERM_GREATER, one);
    const Polynomial *step = material_step(inquiry, material, quantity);
    if (!step || polynomial_degree(step))
      continue;
    const Polynomial *residues[] = {zero, one, first};
    for (size_t j = 0; j < COUNT_OF(residues); j++)
      material_add_residue(inquiry, candidates, quantity, polynomial_constant_part(step),
                           residues[j]);
  }
}

// The loop's tests, and then the signs of its variables; for modes, those only if no test fits.
static TermList dividers_of(Inquiry *inquiry, FactSource source, const Loop *loop,
                            const Material *material) {
  TermList formulas = {0}, dividers = {0};
  for (size_t i = 0; i < material->tests.count; i++)
    inquiry_list_add(inquiry, &formulas, material->tests.items[i]);
  for (size_t i = 0; i < material->variables.count; i++)
    material_compare(inquiry, &formulas, material->quantities.items[i], TERM_GREATER,
                     polynomial_small(&inquiry->ring, 0));

  size_t most = source == FACTS_BY_MODES ? MOST_MODE_DIVIDERS : MOST_DIVIDERS;
  for (size_t i = 0; i < formulas.count && dividers.count < most; i++) {
    if (source == FACTS_BY_MODES && i == material->tests.count && dividers.count)
      break;
    TermList variables = inquiry_variables(inquiry, formulas.items[i]);
    if (source == FACTS_BY_CASES || !material_changes_one_of(loop, &variables))
      inquiry_list_add(inquiry, &dividers, formulas.items[i]);
  }
  return dividers;
}

static Shape seed(Inquiry *inquiry, const Loop *loop, void *data) {
  const Plan *plan = data;
  TermList candidates = written_conjuncts(inquiry, loop, true);
  if (plan->source == FACTS_WRITTEN_LINEAR)
    return shape_of_conjunction(inquiry, candidates);
  Shape census;
  if (plan->source == FACTS_BY_CENSUS && plan->needy[loop->index] &&
      census_take(inquiry, loop, &census))
    return census;
  add_inherited(inquiry, plan, loop, &candidates);
  Material material = material_of(inquiry, loop, variables_at(inquiry, plan, loop));
  add_guessed(inquiry, loop, &material, &candidates);
  TermList others = written_conjuncts(inquiry, loop, false);
  for (size_t i = 0; plan->source == FACTS_WRITTEN && i < others.count; i++)
    inquiry_list_add(inquiry, &candidates, others.items[i]);
  if ((plan->source == FACTS_BY_MODES || plan->source == FACTS_BY_CASES) &&
      plan->needy[loop->index])
    return (Shape){.candidates = candidates,
                   .dividers = dividers_of(inquiry, plan->source, loop, &material)};
  // `false` is left if no run reaches the loop.
  if (plan->needy[loop->index])
    ARENA_PUSH(&inquiry->scratch, &candidates, term_boolean(inquiry->table, false));
  Shape shape = shape_of_conjunction(inquiry, candidates);
  if (plan->source == FACTS_WRITTEN)
    shape.likely = inquiry_conjuncts(inquiry, invariant_of(inquiry, loop));
  return shape;
}

static bool has_something_new(Inquiry *inquiry, FactSource source, size_t past) {
  if (source != FACTS_WRITTEN_LINEAR && source != FACTS_WRITTEN)
    return true;
  for (size_t i = 0; i < past; i++)
    if (written_conjuncts(inquiry, inquiry_loop(inquiry, i), source == FACTS_WRITTEN_LINEAR).count)
      return true;
  return source == FACTS_WRITTEN && !survey_is_linear(inquiry->start_fact);
}

Shape *facts_strengthen(Inquiry *inquiry, FactSource source, const bool *needy) {
  size_t past = inquiry->loops.all.count;
  while (past && !needy[past - 1])
    past--;
  if (!past || deadline_passed(inquiry->deadline))
    return NULL;
  past = inquiry_past_nest(inquiry, inquiry_outermost(inquiry_loop(inquiry, past - 1)));
  if (!has_something_new(inquiry, source, past))
    return NULL;
  Plan plan = {source, needy, relevance_of(inquiry, needy)};
  return network_settle(inquiry, 0, past, seed, &plan);
}

static Question measure_claim(Inquiry *inquiry, const Loop *loop) {
  const LoopClaim *claim = &inquiry->claims[loop->index];
  return measure_question(inquiry, loop, &claim->measure, claim->iterations);
}

static bool support_new_claims(Inquiry *inquiry, const LoopClaim *before, const Shape *shapes) {
  Support *support = support_new(inquiry, before, shapes);
  for (size_t i = inquiry->loops.all.count; i--;) {
    const LoopClaim *claim = &inquiry->claims[i];
    if ((claim->iterations != before[i].iterations &&
         !support_claim(support, inquiry_loop(inquiry, i), measure_claim)) ||
        (claim->summary != before[i].summary &&
         !support_claim(support, inquiry_loop(inquiry, i), summary_question)))
      return false;
  }
  support_tidy(support);
  return true;
}

static void find_measure(Inquiry *inquiry, FactSource source, const Loop *loop,
                         const Term *old_fact, Shape *shape) {
  LoopClaim *claim = &inquiry->claims[loop->index];
  LoopNotes *notes = &inquiry->notes[loop->index];
  notes->needs_facts = true;
  notes->is_counted = source == FACTS_BY_CENSUS && shape->dividers.count;
  if (notes->is_counted) {
    ARENA_PUSH(inquiry->arena, &claim->measure, census_measure(inquiry, shape));
    claim->iterations = 1;
  } else if (source < FACTS_BY_MODES || shape->dividers.count) {
    if (shape->dividers.count) {
      shape_tidy(inquiry, shape);
      claim->fact = formula_and(inquiry->table, old_fact, shape_formula(inquiry, shape));
    }
    summary_find_measure(inquiry, loop);
  }
}

void facts_find_measures(Inquiry *inquiry, FactSource source) {
  size_t count = inquiry->loops.all.count;
  bool *needy = ARENA_ARRAY(&inquiry->scratch, bool, count);
  for (size_t i = 0; i < count; i++)
    needy[i] = !inquiry->claims[i].iterations;
  const LoopClaim *before = inquiry_save(inquiry);
  Shape *shapes = facts_strengthen(inquiry, source, needy);
  if (!shapes)
    return;
  for (size_t i = count; i--;)
    if (needy[i])
      find_measure(inquiry, source, inquiry_loop(inquiry, i), before[i].fact, &shapes[i]);
  if (!support_new_claims(inquiry, before, shapes))
    inquiry_restore(inquiry, before);
}
