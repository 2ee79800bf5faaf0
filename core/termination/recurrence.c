#include "core/termination/recurrence.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/termination/material.h"
#include "core/termination/slice.h"
#include "core/termination/support.h"

enum {
  MOST_VARIABLES = 100,
  MOST_DIVIDERS = 6,
  LOOKAHEAD = 2,
  LONGEST_BOUND_BITS = 48,
  LARGEST_MODULUS = 1000
};

typedef enum {
  FORM_CONJUNCTION,
  FORM_BY_TESTS,  // a conjunction for each outcome of the loop's tests
  FORM_BY_VALUES, // a cycle of states
  FORM_ALL_CELLS, // a conjunction that may say that a test comes out the same for a whole array
} Form;

typedef struct {
  const Loop *loop;
  const Visits *visits;
  TermList variables; // all the integers that bear on the loop's guard
  Form form;
} Plan;

// The least and greatest value that the visits give a quantity, and the residue they share.
static void add_observed(Inquiry *inquiry, const Plan *plan, const Loop *loop,
                         const Polynomial *quantity, TermList *residues, TermList *bounds) {
  Ring *ring = &inquiry->ring;
  const Term *term = polynomial_to_term(ring, quantity);
  Value value;
  value_init(&value);
  mpz_t least, most, modulus, gap;
  mpz_inits(least, most, modulus, gap, NULL);
  bool seen = false;
  for (size_t i = 0; i < plan->visits->count; i++) {
    const Visit *visit = &plan->visits->items[i];
    if (visit->loop != loop || !inquiry_value(inquiry, term, &visit->state, &value))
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
    material_compare(inquiry, bounds, quantity, TERM_GREATER_EQUAL,
                     polynomial_constant(ring, least));
  if (seen && mpz_sizeinbase(most, 2) <= LONGEST_BOUND_BITS)
    material_compare(inquiry, bounds, quantity, TERM_LESS_EQUAL, polynomial_constant(ring, most));
  if (mpz_even_p(modulus) && mpz_sgn(modulus))
    material_add_residue(inquiry, residues, quantity, ring_small_integer(ring, 2),
                         polynomial_constant(ring, least));
  if (mpz_cmp_ui(modulus, LARGEST_MODULUS) <= 0)
    material_add_residue(inquiry, residues, quantity, modulus, polynomial_constant(ring, least));
  mpz_clears(least, most, modulus, gap, NULL);
  value_free(&value);
}

static void add_all(Inquiry *inquiry, TermList *list, TermList more) {
  for (size_t i = 0; i < more.count; i++)
    if (inquiry_is_plain(inquiry, more.items[i]))
      inquiry_list_add(inquiry, list, more.items[i]);
}

static TermList branches_last(Inquiry *inquiry, TermList formulas) {
  TermList sorted = {0};
  for (int pass = 0; pass < 2; pass++)
    for (size_t i = 0; i < formulas.count; i++)
      if (material_has_branches(formulas.items[i]) == pass)
        ARENA_PUSH(&inquiry->scratch, &sorted, formulas.items[i]);
  return sorted;
}

// The most readable come first.
static TermList candidates_of(Inquiry *inquiry, const Plan *plan, const Loop *loop,
                              const Material *material) {
  const Term *guard = inquiry_guard(inquiry, plan->loop);
  TermList candidates = inquiry_conjuncts(inquiry, guard), residues = {0}, bounds = {0},
           ignored = {0};
  for (size_t i = 0; i < material->variables.count; i++)
    if (!term_list_contains(&plan->loop->changed, material->variables.items[i]))
      material_add_signs(inquiry, &candidates, material->quantities.items[i]);
  for (size_t i = 0; i < material->tests.count; i++) {
    inquiry_list_add(inquiry, &candidates, material->tests.items[i]);
    inquiry_list_add(inquiry, &candidates,
                     formula_opposite(inquiry->table, material->tests.items[i]));
  }
  for (size_t i = 0; i < material->quantities.count; i++) {
    const Polynomial *quantity = material->quantities.items[i];
    material_add_signs(inquiry, &candidates, quantity);
    add_observed(inquiry, plan, loop, quantity, i < material->main_count ? &residues : &ignored,
                 &bounds);
  }
  add_all(inquiry, &candidates, residues);
  for (size_t i = 0; i < material->main_count; i++) {
    const Polynomial *quantity = material->quantities.items[i];
    for (int order = 0; order < LOOKAHEAD && quantity; order++) {
      quantity = material_step(inquiry, material, quantity);
      material_add_signs(inquiry, &candidates, quantity);
    }
  }
  for (int i = 0; i < LOOKAHEAD && loop == plan->loop && inquiry_is_plain(inquiry, guard); i++) {
    guard = flow_apply(&inquiry->walker, material->iteration, guard);
    add_all(inquiry, &candidates, inquiry_conjuncts(inquiry, guard));
  }
  add_all(inquiry, &candidates, bounds);
  for (size_t i = 0; i < plan->variables.count; i++)
    if (!term_list_contains(&material->variables, plan->variables.items[i]))
      add_observed(inquiry, plan, loop, polynomial_of(&inquiry->ring, plan->variables.items[i]),
                   &ignored, &candidates);
  return branches_last(inquiry, candidates);
}

// Those of the formulas that are true at some visits and false at others.
static TermList telling(Inquiry *inquiry, const Plan *plan, const Loop *loop, TermList formulas) {
  TermList some = {0};
  for (size_t i = 0; i < formulas.count && some.count < MOST_DIVIDERS; i++) {
    bool seen[TRUTH_UNKNOWN + 1] = {false};
    for (size_t j = 0; j < plan->visits->count; j++)
      if (plan->visits->items[j].loop == loop)
        seen[inquiry_truth(inquiry, formulas.items[i], &plan->visits->items[j].state)] = true;
    if (seen[TRUTH_TRUE] && seen[TRUTH_FALSE])
      inquiry_list_add(inquiry, &some, formulas.items[i]);
  }
  return some;
}

static TermList dividers_of(Inquiry *inquiry, const Plan *plan, const Loop *loop,
                            const Material *material) {
  TermList dividers = telling(inquiry, plan, loop, material->tests), signs = {0};
  if (dividers.count)
    return dividers;
  for (size_t i = 0; i < material->main_count; i++)
    material_compare(inquiry, &signs, material->quantities.items[i], TERM_GREATER,
                     polynomial_small(&inquiry->ring, 0));
  return telling(inquiry, plan, loop, signs);
}

// For `a[i] != v`: `forall k :: a[k] != v`, the same from i upwards and downwards, and the
// opposites.
static void add_all_cells(Inquiry *inquiry, const Term *test, int side, TermList *candidates) {
  TermTable *table = inquiry->table;
  const Term *cell = test->operands[side], *index = NULL;
  if (cell->kind != TERM_SELECT)
    return;
  for (const char *name = "k"; !index || loops_is_argument(&inquiry->loops, index);
       name = arena_format(&inquiry->scratch, "%s'", name))
    index = term_variable(table, name, SORT_INTEGER);
  const Term *operands[] = {test->operands[0], test->operands[1]};
  operands[side] = term_binary(table, TERM_SELECT, cell->operands[0], index);
  const TermKind outcomes[] = {test->kind, formula_opposite_comparison(test->kind)};
  const TermKind directions[] = {TERM_GREATER_EQUAL, TERM_LESS_EQUAL};
  for (size_t i = 0; i < COUNT_OF(outcomes); i++) {
    const Term *outcome = term_make(table, outcomes[i], operands, 2);
    inquiry_list_add(inquiry, candidates, term_binary(table, TERM_FORALL, index, outcome));
    for (size_t j = 0; j < COUNT_OF(directions); j++) {
      const Term *ahead = term_binary(table, directions[j], index, cell->operands[1]);
      inquiry_list_add(
          inquiry, candidates,
          term_binary(table, TERM_FORALL, index, term_binary(table, TERM_IMPLIES, ahead, outcome)));
    }
  }
}

static Shape seed(Inquiry *inquiry, const Loop *loop, void *data) {
  const Plan *plan = data;
  TermList variables = {0};
  material_add_variables(inquiry, plan->loop, &variables);
  material_add_variables(inquiry, loop, &variables);
  Shape shape = {0};
  if (plan->form == FORM_BY_VALUES) {
    add_all(inquiry, &shape.dividers, plan->variables);
    add_all(inquiry, &shape.dividers, variables);
  } else {
    Material material = material_of(inquiry, loop, variables);
    for (size_t i = 0; plan->form == FORM_ALL_CELLS && i < 2 * material.tests.count; i++)
      add_all_cells(inquiry, material.tests.items[i / 2], (int)(i % 2), &shape.candidates);
    add_all(inquiry, &shape.candidates, candidates_of(inquiry, plan, loop, &material));
    if (plan->form == FORM_BY_TESTS)
      shape.dividers = dividers_of(inquiry, plan, loop, &material);
  }
  for (size_t i = 0; i < plan->visits->count; i++)
    if (plan->visits->items[i].loop == loop)
      shape_cover_state(inquiry, &shape, &plan->visits->items[i].state);
  return shape;
}

static Question stays_inside(Inquiry *inquiry, const Loop *loop) {
  return (Question){.hypothesis = inquiry->claims[loop->index].fact,
                    .goal = inquiry_guard(inquiry, loop)};
}

static void set_facts(Inquiry *inquiry, size_t first, size_t past, bool value) {
  for (size_t i = first; i < past; i++)
    inquiry->claims[i].fact = term_boolean(inquiry->table, value);
}

static bool find_in_form(Inquiry *inquiry, Plan plan) {
  size_t first = plan.loop->index, past = inquiry_past_nest(inquiry, plan.loop);
  set_facts(inquiry, 0, inquiry->loops.all.count, false);
  set_facts(inquiry, first, past, true);
  const LoopClaim *before = inquiry_save(inquiry);
  Shape *shapes = network_settle(inquiry, first, past, seed, &plan);
  if (inquiry_try(inquiry, stays_inside(inquiry, plan.loop)) != PROVER_PROVED)
    return false;
  for (size_t i = first; i < past; i++)
    if (shapes[i].dividers.count)
      shape_tidy(inquiry, &shapes[i]);
  Support *support = support_new(inquiry, before, shapes);
  bool found = support_claim(support, plan.loop, stays_inside);
  support_tidy(support);
  return found;
}

static TermList integers_that_matter(Inquiry *inquiry, const Loop *loop) {
  Slice slice = slice_of(inquiry, loop, flow_iterations(&inquiry->walker, loop, 1), true);
  TermList integers = {0};
  for (size_t i = 0; i < MINIMUM(slice.variables.count, MOST_VARIABLES); i++)
    if (slice.variables.items[i]->sort == SORT_INTEGER)
      ARENA_PUSH(&inquiry->scratch, &integers, slice.variables.items[i]);
  return integers;
}

// Whether the variables get back the values that they have at the loop's first visit.
static bool comes_round(const Loop *loop, const Visits *visits, const TermList *variables) {
  const State *first = NULL;
  for (size_t i = 0; i < visits->count; i++) {
    const State *state = &visits->items[i].state;
    if (visits->items[i].loop != loop)
      continue;
    bool same = first != NULL;
    for (size_t j = 0; j < variables->count && same; j++)
      same =
          value_equal(state_get(first, variables->items[j]), state_get(state, variables->items[j]));
    if (same)
      return true;
    first = first ? first : state;
  }
  return false;
}

bool recurrence_find(Inquiry *inquiry, const Loop *loop, const Visits *visits) {
  const LoopClaim *saved = inquiry_save(inquiry);
  const Term *start_fact = inquiry->start_fact;
  inquiry->start_fact = term_boolean(inquiry->table, false);
  for (size_t i = 0; i < inquiry->loops.all.count; i++)
    inquiry->claims[i].summary = term_boolean(inquiry->table, true);
  TermList variables = integers_that_matter(inquiry, loop);
  bool found = false;
  bool suits[] = {[FORM_CONJUNCTION] = true,
                  [FORM_BY_TESTS] = true,
                  [FORM_BY_VALUES] = comes_round(loop, visits, &variables),
                  [FORM_ALL_CELLS] = inquiry_guard(inquiry, loop)->features & TERM_HAS_ARRAY};
  for (Form form = FORM_CONJUNCTION; form <= FORM_ALL_CELLS && !found; form++)
    found = suits[form] && find_in_form(inquiry, (Plan){loop, visits, variables, form});
  inquiry->start_fact = start_fact;
  if (!found)
    inquiry_restore(inquiry, saved);
  return found;
}
