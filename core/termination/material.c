#include "core/termination/material.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

enum { MOST_VARIABLES = 8, MOST_PAIRED_VARIABLES = 4, MOST_TESTS = 12, DEPENDENCY_ROUNDS = 3 };

void material_add_variable(Inquiry *inquiry, TermList *variables, const Term *variable) {
  if (variable->sort == SORT_INTEGER && variables->count < MOST_VARIABLES)
    inquiry_list_add(inquiry, variables, variable);
}

static void add_variables_of(Inquiry *inquiry, const Term *term, TermList *variables) {
  TermList found = inquiry_variables(inquiry, term);
  for (size_t i = 0; i < found.count; i++)
    material_add_variable(inquiry, variables, found.items[i]);
}

// A state's rules follow each other, and those of a loop do too.
static const Rule *first_rule(const Inquiry *inquiry, const Loop *loop) {
  return &inquiry->system->rules.items[inquiry->system->states.items[loop->head].rules.items[0]];
}

static const Rule *last_rule(const Inquiry *inquiry, const Loop *loop) {
  return &inquiry->system->rules.items[inquiry->system->states.items[loop->last].rules.items[0]];
}

void material_add_sources(Inquiry *inquiry, const Loop *loop, TermList *variables) {
  size_t before = 0;
  for (int round = 0; round < DEPENDENCY_ROUNDS && before < variables->count; round++) {
    before = variables->count;
    for (const Rule *rule = last_rule(inquiry, loop); rule > first_rule(inquiry, loop); rule--)
      if (rule->updates.count && term_list_contains(variables, rule->updates.items[0].variable))
        add_variables_of(inquiry, rule->updates.items[0].value, variables);
  }
}

bool material_changes_one_of(const Loop *loop, const TermList *variables) {
  for (size_t i = 0; i < variables->count; i++)
    if (term_list_contains(&loop->changed, variables->items[i]))
      return true;
  return false;
}

void material_add_variables(Inquiry *inquiry, const Loop *loop, TermList *variables) {
  add_variables_of(inquiry, inquiry_guard(inquiry, loop), variables);
  material_add_sources(inquiry, loop, variables);
  for (const Rule *rule = first_rule(inquiry, loop);
       rule < last_rule(inquiry, loop) && variables->count < MOST_VARIABLES; rule++)
    if (inquiry->loops.around[rule->from] == loop ||
        material_changes_one_of(inquiry->loops.around[rule->from], variables))
      add_variables_of(inquiry, rule->guard, variables);
  material_add_sources(inquiry, loop, variables);
}

static bool speaks_only_of(Inquiry *inquiry, const Term *term, const TermList *variables) {
  TermList found = inquiry_variables(inquiry, term);
  for (size_t i = 0; i < found.count; i++)
    if (found.items[i]->sort != SORT_ARRAY && !term_list_contains(variables, found.items[i]))
      return false;
  return found.count > 0;
}

static void collect_tests(Inquiry *inquiry, const Term *term, const TermList *variables,
                          TermList *tests, Map *seen) {
  if (tests->count >= MOST_TESTS || !term->count || term_is_quantifier(term) ||
      map_get(seen, term->id))
    return;
  map_put(seen, term->id, term);
  if (term_is_comparison(term) && term->operands[0]->sort == SORT_INTEGER &&
      inquiry_is_plain(inquiry, term) && speaks_only_of(inquiry, term, variables))
    inquiry_list_add(inquiry, tests, term);
  for (uint32_t i = 0; i < term->count; i++)
    collect_tests(inquiry, term->operands[i], variables, tests, seen);
}

// Adds the comparisons in a term that speak of these variables alone, to a limit.
static void add_tests(Inquiry *inquiry, const Term *term, const TermList *variables,
                      TermList *tests) {
  Map seen = {0};
  collect_tests(inquiry, term, variables, tests, &seen);
  map_free(&seen);
}

bool material_has_branches(const Term *term) {
  bool found = term->kind == TERM_CONDITIONAL;
  for (uint32_t i = 0; i < term->count && !found; i++)
    found = material_has_branches(term->operands[i]);
  return found;
}

const Polynomial *material_apply(Inquiry *inquiry, const Flow *flow, const Polynomial *quantity) {
  const Term *value =
      flow_apply(&inquiry->walker, flow, polynomial_to_term(&inquiry->ring, quantity));
  return inquiry_is_plain(inquiry, value) && !material_has_branches(value)
             ? polynomial_of(&inquiry->ring, value)
             : NULL;
}

const Polynomial *material_step(Inquiry *inquiry, const Material *material,
                                const Polynomial *quantity) {
  return polynomial_subtract(&inquiry->ring, material_apply(inquiry, material->iteration, quantity),
                             quantity);
}

// A quantity and its negation are the same quantity.
static void add_quantity(Inquiry *inquiry, Material *material, const Polynomial *quantity) {
  if (quantity && quantity->count && mpz_sgn(quantity->summands[0].coefficient) < 0)
    quantity = polynomial_negate(&inquiry->ring, quantity);
  polynomial_list_add(&inquiry->ring, &material->quantities, quantity);
}

// The sum, the difference, and what stays the same if both move by constants.
static void add_pair(Inquiry *inquiry, Material *material, const Polynomial *a,
                     const Polynomial *b) {
  Ring *ring = &inquiry->ring;
  add_quantity(inquiry, material, polynomial_subtract(ring, a, b));
  add_quantity(inquiry, material, polynomial_add(ring, a, b));
  const Polynomial *step_of_a = material_step(inquiry, material, a);
  const Polynomial *step_of_b = material_step(inquiry, material, b);
  if (step_of_a && step_of_b && step_of_a->count && step_of_b->count &&
      !polynomial_degree(step_of_a) && !polynomial_degree(step_of_b))
    add_quantity(inquiry, material,
                 polynomial_subtract(ring, polynomial_multiply(ring, a, step_of_b),
                                     polynomial_multiply(ring, b, step_of_a)));
}

Material material_of(Inquiry *inquiry, const Loop *loop, TermList variables) {
  Ring *ring = &inquiry->ring;
  Material material = {.variables = variables,
                       .iteration = flow_iterations(&inquiry->walker, loop, 1)};
  for (const Rule *rule = first_rule(inquiry, loop); rule < last_rule(inquiry, loop); rule++)
    add_tests(inquiry, rule->guard, &variables, &material.tests);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *after = flow_apply(&inquiry->walker, material.iteration, variables.items[i]);
    add_tests(inquiry, after, &variables, &material.tests);
    add_quantity(inquiry, &material, polynomial_of(ring, variables.items[i]));
  }
  for (size_t i = 0; i < material.tests.count; i++) {
    const Term *const *sides = material.tests.items[i]->operands;
    add_quantity(inquiry, &material, polynomial_of_difference(ring, sides[0], sides[1]));
  }
  material.main_count = material.quantities.count;
  for (size_t i = 0; i < MINIMUM(variables.count, MOST_PAIRED_VARIABLES); i++)
    for (size_t j = 0; j < i; j++)
      add_pair(inquiry, &material, material.quantities.items[j], material.quantities.items[i]);
  return material;
}

void material_compare(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity,
                      TermKind comparison, const Polynomial *other) {
  const Polynomial *difference = polynomial_subtract(&inquiry->ring, quantity, other);
  if (difference)
    inquiry_list_add(inquiry, candidates,
                     polynomial_to_comparison(&inquiry->ring, comparison, difference));
}

void material_add_bounds(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity,
                         const Polynomial *other) {
  material_compare(inquiry, candidates, quantity, TERM_GREATER_EQUAL, other);
  material_compare(inquiry, candidates, quantity, TERM_LESS_EQUAL, other);
}

void material_add_signs(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity) {
  const Polynomial *zero = polynomial_small(&inquiry->ring, 0);
  material_add_bounds(inquiry, candidates, quantity, zero);
  material_compare(inquiry, candidates, quantity, TERM_GREATER, zero);
  material_compare(inquiry, candidates, quantity, TERM_LESS, zero);
}

void material_add_residue(Inquiry *inquiry, TermList *candidates, const Polynomial *quantity,
                          mpz_srcptr modulus, const Polynomial *other) {
  if (!other || mpz_cmpabs_ui(modulus, 2) < 0)
    return;
  Ring *ring = &inquiry->ring;
  TermTable *table = inquiry->table;
  const Term *divisor = term_unary(table, TERM_ABS, term_integer(table, modulus));
  divisor = polynomial_to_term(ring, polynomial_of(ring, divisor));
  const Term *left =
      term_binary(table, TERM_REMAINDER, polynomial_to_term(ring, quantity), divisor);
  const Term *right = term_binary(table, TERM_REMAINDER, polynomial_to_term(ring, other), divisor);
  inquiry_list_add(
      inquiry, candidates,
      term_binary(table, TERM_EQUAL, left, polynomial_to_term(ring, polynomial_of(ring, right))));
}
