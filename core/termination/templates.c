#include "core/termination/templates.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

enum { MOST_VARIABLES = 8, MOST_PAIRED_VARIABLES = 4, MOST_TESTS = 12, DEPENDENCY_ROUNDS = 3 };

void templates_add_variable(Search *search, TermList *variables, const Term *variable) {
  if (variable->sort == SORT_INTEGER && variables->count < MOST_VARIABLES)
    search_list_add(search, variables, variable);
}

static void add_variables_of(Search *search, const Term *term, TermList *variables) {
  TermList found = search_variables(search, term);
  for (size_t i = 0; i < found.count; i++)
    templates_add_variable(search, variables, found.items[i]);
}

// A state's rules follow each other, and those of a loop do too.
static const Rule *first_rule(const Search *search, const Loop *loop) {
  return &search->system->rules.items[search->system->states.items[loop->head].rules.items[0]];
}

static const Rule *last_rule(const Search *search, const Loop *loop) {
  return &search->system->rules.items[search->system->states.items[loop->last].rules.items[0]];
}

static void add_sources(Search *search, const Loop *loop, TermList *variables) {
  size_t before = 0;
  for (int round = 0; round < DEPENDENCY_ROUNDS && before < variables->count; round++) {
    before = variables->count;
    for (const Rule *rule = last_rule(search, loop); rule > first_rule(search, loop); rule--)
      if (rule->updates.count && term_list_contains(variables, rule->updates.items[0].variable))
        add_variables_of(search, rule->updates.items[0].value, variables);
  }
}

void templates_add_variables(Search *search, const Loop *loop, TermList *variables) {
  add_variables_of(search, search_guard(search, loop), variables);
  add_sources(search, loop, variables);
  for (const Rule *rule = first_rule(search, loop);
       rule < last_rule(search, loop) && variables->count < MOST_VARIABLES; rule++)
    add_variables_of(search, rule->guard, variables);
  add_sources(search, loop, variables);
}

static bool speaks_only_of(Search *search, const Term *term, const TermList *variables) {
  TermList found = search_variables(search, term);
  for (size_t i = 0; i < found.count; i++)
    if (found.items[i]->sort != SORT_ARRAY && !term_list_contains(variables, found.items[i]))
      return false;
  return found.count > 0;
}

static void collect_tests(Search *search, const Term *term, const TermList *variables,
                          TermList *tests, Map *seen) {
  if (tests->count >= MOST_TESTS || !term->count || term_is_quantifier(term) ||
      map_get(seen, term->id))
    return;
  map_put(seen, term->id, term);
  if (term_is_comparison(term) && term->operands[0]->sort == SORT_INTEGER &&
      search_is_plain(search, term) && speaks_only_of(search, term, variables))
    search_list_add(search, tests, term);
  for (uint32_t i = 0; i < term->count; i++)
    collect_tests(search, term->operands[i], variables, tests, seen);
}

void templates_add_tests(Search *search, const Term *term, const TermList *variables,
                         TermList *tests) {
  Map seen = {0};
  collect_tests(search, term, variables, tests, &seen);
  map_free(&seen);
}

const Polynomial *templates_apply(Search *search, const Flow *flow, const Polynomial *quantity) {
  const Term *value =
      flow_apply(&search->walker, flow, polynomial_to_term(&search->ring, quantity));
  return search_is_plain(search, value) ? polynomial_of(&search->ring, value) : NULL;
}

const Polynomial *templates_step(Search *search, const Templates *templates,
                                 const Polynomial *quantity) {
  return polynomial_subtract(&search->ring, templates_apply(search, templates->iteration, quantity),
                             quantity);
}

// A quantity and its negation are the same quantity.
static void add_quantity(Search *search, Templates *templates, const Polynomial *quantity) {
  if (quantity && quantity->count && mpz_sgn(quantity->summands[0].coefficient) < 0)
    quantity = polynomial_negate(&search->ring, quantity);
  polynomial_list_add(&search->ring, &templates->quantities, quantity);
}

// The sum, the difference, and what stays the same if both move by constants.
static void add_pair(Search *search, Templates *templates, const Polynomial *a,
                     const Polynomial *b) {
  Ring *ring = &search->ring;
  add_quantity(search, templates, polynomial_subtract(ring, a, b));
  add_quantity(search, templates, polynomial_add(ring, a, b));
  const Polynomial *step_of_a = templates_step(search, templates, a);
  const Polynomial *step_of_b = templates_step(search, templates, b);
  if (step_of_a && step_of_b && step_of_a->count && step_of_b->count &&
      !polynomial_degree(step_of_a) && !polynomial_degree(step_of_b))
    add_quantity(search, templates,
                 polynomial_subtract(ring, polynomial_multiply(ring, a, step_of_b),
                                     polynomial_multiply(ring, b, step_of_a)));
}

Templates templates_of(Search *search, const Loop *loop, TermList variables) {
  Ring *ring = &search->ring;
  Templates templates = {.variables = variables,
                         .iteration = flow_iterations(&search->walker, loop, 1)};
  for (const Rule *rule = first_rule(search, loop); rule < last_rule(search, loop); rule++)
    templates_add_tests(search, rule->guard, &variables, &templates.tests);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *after = flow_apply(&search->walker, templates.iteration, variables.items[i]);
    templates_add_tests(search, after, &variables, &templates.tests);
    add_quantity(search, &templates, polynomial_of(ring, variables.items[i]));
  }
  for (size_t i = 0; i < templates.tests.count; i++) {
    const Term *const *sides = templates.tests.items[i]->operands;
    add_quantity(search, &templates, polynomial_of_difference(ring, sides[0], sides[1]));
  }
  templates.main_count = templates.quantities.count;
  for (size_t i = 0; i < MINIMUM(variables.count, MOST_PAIRED_VARIABLES); i++)
    for (size_t j = 0; j < i; j++)
      add_pair(search, &templates, templates.quantities.items[j], templates.quantities.items[i]);
  return templates;
}

void templates_compare(Search *search, TermList *candidates, const Polynomial *quantity,
                       TermKind comparison, const Polynomial *other) {
  const Polynomial *difference = polynomial_subtract(&search->ring, quantity, other);
  if (difference)
    search_list_add(search, candidates,
                    polynomial_to_comparison(&search->ring, comparison, difference));
}

void templates_add_bounds(Search *search, TermList *candidates, const Polynomial *quantity,
                          const Polynomial *other) {
  templates_compare(search, candidates, quantity, TERM_GREATER_EQUAL, other);
  templates_compare(search, candidates, quantity, TERM_LESS_EQUAL, other);
}

void templates_add_signs(Search *search, TermList *candidates, const Polynomial *quantity) {
  const Polynomial *zero = polynomial_small(&search->ring, 0);
  templates_add_bounds(search, candidates, quantity, zero);
  templates_compare(search, candidates, quantity, TERM_GREATER, zero);
  templates_compare(search, candidates, quantity, TERM_LESS, zero);
}

void templates_add_residue(Search *search, TermList *candidates, const Polynomial *quantity,
                           mpz_srcptr modulus, const Polynomial *other) {
  if (!other || mpz_cmpabs_ui(modulus, 2) < 0)
    return;
  Ring *ring = &search->ring;
  TermTable *table = search->table;
  const Term *divisor = term_unary(table, TERM_ABS, term_integer(table, modulus));
  divisor = polynomial_to_term(ring, polynomial_of(ring, divisor));
  const Term *left =
      term_binary(table, TERM_REMAINDER, polynomial_to_term(ring, quantity), divisor);
  const Term *right = term_binary(table, TERM_REMAINDER, polynomial_to_term(ring, other), divisor);
  search_list_add(
      search, candidates,
      term_binary(table, TERM_EQUAL, left, polynomial_to_term(ring, polynomial_of(ring, right))));
}
