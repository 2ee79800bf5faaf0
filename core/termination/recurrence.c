#include "core/termination/recurrence.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/termination/support.h"
#include "core/termination/templates.h"

enum { MOST_DIVIDERS = 6, LOOKAHEAD = 2, LONGEST_BOUND_BITS = 48, LARGEST_MODULUS = 1000 };

typedef enum {
  FORM_CONJUNCTION,
  FORM_BY_TESTS,  // a conjunction for each outcome of the loop's tests
  FORM_BY_VALUES, // a cycle of states
} Form;

typedef struct {
  const Loop *loop;
  const Visits *visits;
  Form form;
} Plan;

// The least and greatest value that the visits give a quantity, and the residue they share.
static void add_observed(Search *search, const Plan *plan, const Loop *loop,
                         const Polynomial *quantity, TermList *residues, TermList *bounds) {
  Ring *ring = &search->ring;
  const Term *term = polynomial_to_term(ring, quantity);
  Value value;
  value_init(&value);
  mpz_t least, most, modulus, gap;
  mpz_inits(least, most, modulus, gap, NULL);
  bool seen = false;
  for (size_t i = 0; i < plan->visits->count; i++) {
    const Visit *visit = &plan->visits->items[i];
    if (visit->loop != loop || !search_value(search, term, &visit->state, &value))
      continue;
    mpz_sub(gap, value.integer, seen ? least : value.integer);
    mpz_gcd(modulus, modulus, gap);
    if (!seen || mpz_cmp(value.integer, least) < 0)
      mpz_set(least, value.integer);
    if (!seen || mpz_cmp(value.integer, most) > 0)
      mpz_set(most, value.integer);
    seen = true;
  }
  if (seen && mpz_sizeinbase(least, 2) <= LONGEST_BOUND_BITS)
    templates_compare(search, bounds, quantity, TERM_GREATER_EQUAL,
                      polynomial_constant(ring, least));
  if (seen && mpz_sizeinbase(most, 2) <= LONGEST_BOUND_BITS)
    templates_compare(search, bounds, quantity, TERM_LESS_EQUAL, polynomial_constant(ring, most));
  if (mpz_even_p(modulus) && mpz_sgn(modulus))
    templates_add_residue(search, residues, quantity, ring_small_integer(ring, 2),
                          polynomial_constant(ring, least));
  if (mpz_cmp_ui(modulus, LARGEST_MODULUS) <= 0)
    templates_add_residue(search, residues, quantity, modulus, polynomial_constant(ring, least));
  mpz_clears(least, most, modulus, gap, NULL);
  value_free(&value);
}

static void add_all(Search *search, TermList *list, TermList more) {
  for (size_t i = 0; i < more.count; i++)
    if (search_is_plain(search, more.items[i]))
      search_list_add(search, list, more.items[i]);
}

// The most readable come first.
static TermList candidates_of(Search *search, const Plan *plan, const Loop *loop,
                              const Templates *templates) {
  const Term *guard = search_guard(search, plan->loop);
  TermList candidates = search_conjuncts(search, guard), residues = {0}, bounds = {0},
           ignored = {0};
  for (size_t i = 0; i < templates->tests.count; i++) {
    search_list_add(search, &candidates, templates->tests.items[i]);
    search_list_add(search, &candidates,
                    formula_opposite(search->table, templates->tests.items[i]));
  }
  for (size_t i = 0; i < templates->quantities.count; i++) {
    const Polynomial *quantity = templates->quantities.items[i];
    templates_add_signs(search, &candidates, quantity);
    add_observed(search, plan, loop, quantity, i < templates->main_count ? &residues : &ignored,
                 &bounds);
  }
  add_all(search, &candidates, residues);
  for (size_t i = 0; i < templates->main_count; i++) {
    const Polynomial *quantity = templates->quantities.items[i];
    for (int order = 0; order < LOOKAHEAD && quantity; order++) {
      quantity = templates_step(search, templates, quantity);
      templates_add_signs(search, &candidates, quantity);
    }
  }
  for (int i = 0; i < LOOKAHEAD && loop == plan->loop && search_is_plain(search, guard); i++) {
    guard = flow_apply(&search->walker, templates->iteration, guard);
    add_all(search, &candidates, search_conjuncts(search, guard));
  }
  add_all(search, &candidates, bounds);
  return candidates;
}

// Those of the formulas that are true at some visits and false at others.
static TermList telling(Search *search, const Plan *plan, const Loop *loop, TermList formulas) {
  TermList some = {0};
  for (size_t i = 0; i < formulas.count && some.count < MOST_DIVIDERS; i++) {
    bool seen[TRUTH_UNKNOWN + 1] = {false};
    for (size_t j = 0; j < plan->visits->count; j++)
      if (plan->visits->items[j].loop == loop)
        seen[search_truth(search, formulas.items[i], &plan->visits->items[j].state)] = true;
    if (seen[TRUTH_TRUE] && seen[TRUTH_FALSE])
      search_list_add(search, &some, formulas.items[i]);
  }
  return some;
}

static TermList dividers_of(Search *search, const Plan *plan, const Loop *loop,
                            const Templates *templates) {
  TermList dividers = telling(search, plan, loop, templates->tests), signs = {0};
  if (dividers.count)
    return dividers;
  for (size_t i = 0; i < templates->main_count; i++)
    templates_compare(search, &signs, templates->quantities.items[i], TERM_GREATER,
                      polynomial_small(&search->ring, 0));
  return telling(search, plan, loop, signs);
}

static Shape seed(Search *search, const Loop *loop, void *data) {
  const Plan *plan = data;
  TermList variables = {0};
  templates_add_variables(search, plan->loop, &variables);
  templates_add_variables(search, loop, &variables);
  Shape shape = {.dividers = variables};
  if (plan->form != FORM_BY_VALUES) {
    Templates templates = templates_of(search, loop, variables);
    shape = (Shape){.candidates = candidates_of(search, plan, loop, &templates)};
    if (plan->form == FORM_BY_TESTS)
      shape.dividers = dividers_of(search, plan, loop, &templates);
  }
  for (size_t i = 0; i < plan->visits->count; i++)
    if (plan->visits->items[i].loop == loop)
      shape_cover_state(search, &shape, &plan->visits->items[i].state);
  return shape;
}

static Question stays_inside(Search *search, const Loop *loop) {
  return (Question){.hypothesis = search->claims[loop->index].fact,
                    .goal = search_guard(search, loop)};
}

static void set_facts(Search *search, size_t first, size_t past, bool value) {
  for (size_t i = first; i < past; i++)
    search->claims[i].fact = term_boolean(search->table, value);
}

static bool find_in_form(Search *search, Plan plan) {
  size_t first = plan.loop->index, past = search_past_nest(search, plan.loop);
  set_facts(search, 0, search->loops.all.count, false);
  set_facts(search, first, past, true);
  const LoopClaim *before = search_save(search);
  Shape *shapes = network_settle(search, first, past, seed, &plan);
  if (search_decide(search, stays_inside(search, plan.loop)) != PROVER_PROVED)
    return false;
  for (size_t i = first; i < past; i++)
    if (shapes[i].dividers.count)
      shape_tidy(search, &shapes[i]);
  return support_claim(support_new(search, before, shapes), plan.loop, stays_inside);
}

bool recurrence_find(Search *search, const Loop *loop, const Visits *visits) {
  const LoopClaim *saved = search_save(search);
  const Term *start_fact = search->start_fact;
  search->start_fact = term_boolean(search->table, false);
  for (size_t i = 0; i < search->loops.all.count; i++)
    search->claims[i].summary = term_boolean(search->table, true);
  bool found = false;
  for (Form form = FORM_CONJUNCTION; form <= FORM_BY_VALUES && !found; form++)
    found = find_in_form(search, (Plan){loop, visits, form});
  search->start_fact = start_fact;
  if (!found)
    search_restore(search, saved);
  return found;
}
