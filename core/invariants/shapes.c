#include "core/invariants/shapes.h"

#include "core/base/memory.h"
#include "core/invariants/naming.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { MOST_UNFOLDINGS = 2 };

typedef struct {
  Study *study;
  const CutPoint *point;
  const TermList *indices;
  Guesses shapes;
} Shaper;

// forall k :: 0 <= k < 0 => body
static void add_shape(Shaper *shaper, const Term *variable, const Term *body, int cost) {
  TermTable *terms = shaper->study->terms;
  const Term *zero = term_small_integer(terms, 0);
  const Term *guard = term_chain(terms, term_binary(terms, TERM_LESS_EQUAL, zero, variable),
                                 term_binary(terms, TERM_LESS, variable, zero));
  const Term *shape =
      term_binary(terms, TERM_FORALL, variable, term_binary(terms, TERM_IMPLIES, guard, body));
  if (graph_is_about(shaper->point, shape))
    guesses_add(&shaper->shapes, shape, cost);
}

// From `a[j] < a[m]` come `a[k] <= a[m]`, `a[j] >= a[k]` and their kin.
static void add_patterns(Shaper *shaper, const Term *comparison) {
  static const TermKind orders[] = {TERM_LESS_EQUAL, TERM_GREATER_EQUAL, TERM_LESS, TERM_GREATER};
  bool is_order = comparison->kind > TERM_NOT_EQUAL;
  TermTable *terms = shaper->study->terms;
  const Term *bound = naming_bound_variable(shaper->study->program, 0);
  const Term *const *sides = comparison->operands;
  if (sides[0]->sort == SORT_ARRAY) {
    add_shape(shaper, bound,
              term_binary(terms, TERM_EQUAL, term_binary(terms, TERM_SELECT, sides[0], bound),
                          term_binary(terms, TERM_SELECT, sides[1], bound)),
              COST_VARIANT + 2);
    return;
  }
  for (uint32_t at = 0; at < 2; at++) {
    if (sides[at]->kind != TERM_SELECT)
      continue;
    const Term *index = sides[at]->operands[1], *other = sides[!at];
    const Term *cell = term_binary(terms, TERM_SELECT, sides[at]->operands[0], bound);
    for (size_t i = 0; i < (is_order ? COUNT_OF(orders) : 1); i++)
      add_shape(shaper, bound,
                term_binary(terms, is_order ? orders[i] : comparison->kind, cell, other),
                COST_PATTERN);
    if (index->kind == TERM_VARIABLE)
      add_shape(shaper, bound, substitution_apply_one(terms, comparison, index, bound),
                COST_PATTERN);
  }
}

// A claim about pairs of cells, for those pairs in which one cell is before, after or not at an
// index: the states of a sort.
static void add_restrictions(Shaper *shaper, Guess claim) {
  static const struct {
    int variable;
    TermKind kind;
  } limits[] = {{0, TERM_LESS}, {1, TERM_GREATER_EQUAL}, {1, TERM_GREATER}, {1, TERM_NOT_EQUAL}};
  const Term *outer = claim.formula, *inner = outer->operands[1];
  if (inner->kind != TERM_FORALL || inner->operands[1]->kind != TERM_IMPLIES)
    return;
  TermTable *terms = shaper->study->terms;
  const Term *bound[] = {outer->operands[0], inner->operands[0]}, *body = inner->operands[1];
  for (size_t i = 0; i < shaper->indices->count * COUNT_OF(limits); i++) {
    const Term *index = shaper->indices->items[i / COUNT_OF(limits)];
    if (!term_list_contains(&shaper->study->survey.changing, index))
      continue;
    const Term *limit = term_binary(terms, limits[i % COUNT_OF(limits)].kind,
                                    bound[limits[i % COUNT_OF(limits)].variable], index);
    const Term *restricted = term_binary(
        terms, TERM_IMPLIES, formula_and(terms, body->operands[0], limit), body->operands[1]);
    guesses_add(&shaper->shapes,
                term_binary(terms, TERM_FORALL, bound[0],
                            term_binary(terms, TERM_FORALL, bound[1], restricted)),
                MINIMUM(claim.cost + 4, COST_PATTERN));
  }
}

// From a claim that compares each cell with the next comes one that compares it with all later
// ones.
static void add_transitive(Shaper *shaper, const Term *claim) {
  const Term *body = claim->operands[1];
  const Term *comparison = body->kind == TERM_IMPLIES ? body->operands[1] : body;
  const Term *const *sides = comparison->operands;
  if (!term_is_comparison(comparison) || sides[0]->kind != TERM_SELECT ||
      sides[1]->kind != TERM_SELECT || sides[0]->operands[0] != sides[1]->operands[0])
    return;
  TermTable *terms = shaper->study->terms;
  const Polynomial *distance =
      polynomial_of_difference(&shaper->study->ring, sides[0]->operands[1], sides[1]->operands[1]);
  if (polynomial_degree(distance))
    return;
  const Term *bound[] = {naming_bound_variable(shaper->study->program, 0),
                         naming_bound_variable(shaper->study->program, 1)};
  const Term *zero = term_small_integer(terms, 0), *array = sides[0]->operands[0];
  const Term *guard =
      term_chain(terms,
                 term_chain(terms, term_binary(terms, TERM_LESS_EQUAL, zero, bound[0]),
                            term_binary(terms, TERM_LESS, bound[0], bound[1])),
                 term_binary(terms, TERM_LESS, bound[1], zero));
  bool later_first = mpz_sgn(polynomial_constant_part(distance)) > 0;
  comparison = term_binary(terms, comparison->kind,
                           term_binary(terms, TERM_SELECT, array, bound[later_first]),
                           term_binary(terms, TERM_SELECT, array, bound[!later_first]));
  const Term *pairs = term_binary(terms, TERM_FORALL, bound[0],
                                  term_binary(terms, TERM_FORALL, bound[1],
                                              term_binary(terms, TERM_IMPLIES, guard, comparison)));
  guesses_add(&shaper->shapes, pairs, COST_PATTERN);
  add_restrictions(shaper, (Guess){pairs, .cost = COST_PATTERN});
}

static void add_claim_shapes(Shaper *shaper, Guess claim, int unfoldings) {
  TermTable *terms = shaper->study->terms;
  const Term *formula = claim.formula;
  if (formula->kind == TERM_CALL && unfoldings) {
    TermList parts = {0};
    formula_conjuncts(substitution_unfold(terms, formula), &parts);
    for (size_t i = 0; i < parts.count; i++)
      add_claim_shapes(shaper, (Guess){parts.items[i], .cost = claim.cost + 9}, unfoldings - 1);
    VECTOR_FREE(&parts);
  }
  if (!(formula->features & TERM_HAS_QUANTIFIER))
    return;
  claim.formula = formula = naming_without_clashes(shaper->study->program, formula);
  guesses_add(&shaper->shapes, formula, claim.cost);
  if (formula->kind != TERM_FORALL)
    return;
  add_restrictions(shaper, claim);
  add_transitive(shaper, formula);
}

Guesses shapes_of(Study *study, const Templates *templates, const CutPoint *point,
                  const TermList *indices) {
  Shaper shaper = {study, point, .indices = indices};
  for (size_t i = 0; i < templates->claims.count; i++)
    add_claim_shapes(&shaper, templates->claims.items[i], MOST_UNFOLDINGS);
  for (size_t i = 0; i < templates->comparisons.count; i++)
    add_patterns(&shaper, templates->comparisons.items[i].formula);
  guesses_sort(&shaper.shapes);
  return shaper.shapes;
}
