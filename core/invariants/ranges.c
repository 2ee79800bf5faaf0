#include "core/invariants/ranges.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { MOST_INDICES = 6, MOST_SHAPES = 48, MEASURED_SAMPLES = 64, WIDEST_MEASURE = 16 };
enum { LOWER, UPPER };

// One end of a range: `term <= k`, `term < k`, `k < term` or `k <= term`.
typedef struct {
  const Term *term; // NULL keeps what the claim says
  bool shifted;     // `term < k` or `k <= term`, which is one further right
  int cost;
} End;

typedef struct {
  End ends[2];
  double width; // over the samples, with 0 and a large number for the ends that are kept
  size_t position;
} Range;

typedef struct {
  Study *study;
  TermList indices; // the variables that may mark the end of a range
  VECTOR(Range) ranges;
  Guesses shapes; // the quantified formulas to vary
  Guesses *guesses;
} Ranger;

static bool is_free_of(const Term *term, const TermList *bound) {
  for (size_t i = 0; i < bound->count; i++)
    if (substitution_occurs_free(bound->items[i], term))
      return false;
  return true;
}

static const Term *end_comparison(TermTable *terms, End end, int side, const Term *variable) {
  TermKind kind = end.shifted == (side == LOWER) ? TERM_LESS : TERM_LESS_EQUAL;
  return side == LOWER ? term_binary(terms, kind, end.term, variable)
                       : term_binary(terms, kind, variable, end.term);
}

// Rewrites the comparisons of a guard that limit a bound variable from outside. Only the first
// limit on each side moves, with its repetitions; `limits` holds those two.
static const Term *move_ends(TermTable *terms, const Term *guard, const TermList *bound,
                             const Range *range, const Term *limits[2]) {
  if (guard->kind == TERM_AND) {
    const Term *left = move_ends(terms, guard->operands[0], bound, range, limits);
    const Term *right = move_ends(terms, guard->operands[1], bound, range, limits);
    return term_rebuild(terms, guard, (const Term *[]){left, right});
  }
  if (guard->kind < TERM_LESS || guard->kind > TERM_GREATER_EQUAL)
    return guard;
  for (uint32_t at = 0; at < 2; at++) {
    int side = (guard->kind <= TERM_LESS_EQUAL) == (at == 0) ? UPPER : LOWER;
    const Term *other = guard->operands[!at];
    if (term_list_contains(bound, guard->operands[at]) && range->ends[side].term &&
        !(other->features & TERM_HAS_ARRAY) && is_free_of(other, bound) &&
        (!limits[side] || limits[side] == other)) {
      limits[side] = other;
      return end_comparison(terms, range->ends[side], side, guard->operands[at]);
    }
  }
  return guard;
}

// Gives the range to the outermost quantifiers of a formula.
static const Term *with_range(TermTable *terms, const Term *formula, TermList *bound,
                              const Range *range) {
  if (term_is_quantifier(formula)) {
    const Term *variable = formula->operands[0];
    for (int side = LOWER; side <= UPPER; side++)
      if (range->ends[side].term && substitution_occurs_free(variable, range->ends[side].term))
        return formula;
    VECTOR_PUSH(bound, variable);
    const Term *body = with_range(terms, formula->operands[1], bound, range);
    bound->count--;
    return term_binary(terms, formula->kind, variable, body);
  }
  const Term *limits[2] = {0};
  if (bound->count && formula->kind == TERM_IMPLIES)
    return term_binary(terms, TERM_IMPLIES,
                       move_ends(terms, formula->operands[0], bound, range, limits),
                       formula->operands[1]);
  if (bound->count)
    return move_ends(terms, formula, bound, range, limits);
  if (formula->sort != SORT_BOOLEAN || !(formula->features & TERM_HAS_QUANTIFIER) ||
      formula->count > 3)
    return formula;
  const Term *operands[3];
  for (uint32_t i = 0; i < formula->count; i++)
    operands[i] = with_range(terms, formula->operands[i], bound, range);
  return term_rebuild(terms, formula, operands);
}

static double end_value(Ranger *ranger, End end, double kept, const State *state, Value *scratch) {
  if (!end.term || !dice_value(&ranger->study->dice, end.term, state, scratch))
    return kept;
  return mpz_get_d(scratch->integer) + end.shifted;
}

static void add_range(Ranger *ranger, End lower, End upper, const Samples *samples) {
  Range range = {{lower, upper}, 0, ranger->ranges.count};
  Value scratch;
  value_init(&scratch);
  for (size_t i = 0; i < samples->count; i += samples->count / MEASURED_SAMPLES + 1) {
    const State *state = &samples->items[i]->state;
    double width = end_value(ranger, upper, WIDEST_MEASURE, state, &scratch) -
                   end_value(ranger, lower, 0, state, &scratch);
    range.width += MAXIMUM(0, MINIMUM(width, WIDEST_MEASURE));
  }
  value_free(&scratch);
  if (!lower.term || !upper.term || (range.width > 0 && lower.term != upper.term))
    VECTOR_PUSH(&ranger->ranges, range);
}

static int widest_first(const void *left, const void *right) {
  const Range *a = left, *b = right;
  if (a->width != b->width)
    return a->width > b->width ? -1 : 1;
  return a->position < b->position ? -1 : 1;
}

static void choose_ranges(Ranger *ranger, const Samples *samples) {
  const TermList *indices = &ranger->indices, *changing = &ranger->study->survey.changing;
  VECTOR(End) ends = {0};
  VECTOR_PUSH(&ends, (End){0});
  for (size_t i = 0; i < indices->count; i++) {
    const Term *index = indices->items[i];
    VECTOR_PUSH(&ends, (End){index, false, 1});
    VECTOR_PUSH(&ends, (End){index, true, 1});
    // A counter may measure from the far end: n - i.
    for (size_t j = 0; !term_list_contains(changing, index) && j < indices->count; j++)
      if (term_list_contains(changing, indices->items[j]))
        VECTOR_PUSH(
            &ends, (End){term_binary(ranger->study->terms, TERM_SUBTRACT, index, indices->items[j]),
                         false, 3});
  }
  for (size_t i = 0; i < ends.count * ends.count; i++)
    add_range(ranger, ends.items[i / ends.count], ends.items[i % ends.count], samples);
  VECTOR_FREE(&ends);
  if (ranger->ranges.count)
    qsort(ranger->ranges.items, ranger->ranges.count, sizeof(Range), widest_first);
}

// Collects the variables in array indices, and in comparisons that mention no cell.
static void add_indices(Ranger *ranger, const Evidence *evidence, const Term *term, bool in_index) {
  if (in_index && ranger->indices.count < MOST_INDICES &&
      term_list_contains(&evidence->integers, term) && !term_list_contains(&ranger->indices, term))
    VECTOR_PUSH(&ranger->indices, term);
  bool compares = term_is_comparison(term) && !(term->features & TERM_HAS_ARRAY);
  for (uint32_t i = 0; i < term->count; i++)
    add_indices(ranger, evidence, term->operands[i],
                term->kind == TERM_SELECT ? i == 1 : in_index || compares);
}

// forall k :: 0 <= k < `limit` => body, where the limit is only a place for other ends.
static void add_shape(Ranger *ranger, const Term *variable, const Term *body, int cost) {
  TermTable *terms = ranger->study->terms;
  const Term *zero = term_small_integer(terms, 0);
  const Term *guard = term_chain(terms, term_binary(terms, TERM_LESS_EQUAL, zero, variable),
                                 term_binary(terms, TERM_LESS, variable, zero));
  guesses_add(
      &ranger->shapes,
      term_binary(terms, TERM_FORALL, variable, term_binary(terms, TERM_IMPLIES, guard, body)),
      cost);
}

// From `a[j] < a[m]` come `a[k] <= a[m]`, `a[j] >= a[k]` and their kin.
static void add_patterns(Ranger *ranger, const Term *comparison) {
  static const TermKind orders[] = {TERM_LESS_EQUAL, TERM_GREATER_EQUAL, TERM_LESS, TERM_GREATER};
  bool is_order = comparison->kind > TERM_NOT_EQUAL;
  TermTable *terms = ranger->study->terms;
  const Term *bound = templates_bound_variable(ranger->study, 0);
  const Term *const *sides = comparison->operands;
  if (sides[0]->sort == SORT_ARRAY) {
    add_shape(ranger, bound,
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
      add_shape(ranger, bound,
                term_binary(terms, is_order ? orders[i] : comparison->kind, cell, other),
                COST_PATTERN);
    if (index->kind == TERM_VARIABLE)
      add_shape(ranger, bound, substitution_apply_one(terms, comparison, index, bound),
                COST_PATTERN);
  }
}

// A claim about pairs of cells, for those pairs in which one cell is before, after or not at an
// index: the states of a sort.
static void add_restrictions(Ranger *ranger, Guess claim) {
  static const struct {
    int variable;
    TermKind kind;
  } limits[] = {{0, TERM_LESS}, {1, TERM_GREATER_EQUAL}, {1, TERM_GREATER}, {1, TERM_NOT_EQUAL}};
  const Term *outer = claim.formula, *inner = outer->operands[1];
  if (inner->kind != TERM_FORALL || inner->operands[1]->kind != TERM_IMPLIES)
    return;
  TermTable *terms = ranger->study->terms;
  const Term *bound[] = {outer->operands[0], inner->operands[0]}, *body = inner->operands[1];
  for (size_t i = 0; i < ranger->indices.count * COUNT_OF(limits); i++) {
    const Term *index = ranger->indices.items[i / COUNT_OF(limits)];
    if (!term_list_contains(&ranger->study->survey.changing, index))
      continue;
    const Term *limit = term_binary(terms, limits[i % COUNT_OF(limits)].kind,
                                    bound[limits[i % COUNT_OF(limits)].variable], index);
    const Term *restricted = term_binary(
        terms, TERM_IMPLIES, formula_and(terms, body->operands[0], limit), body->operands[1]);
    guesses_add(&ranger->shapes,
                term_binary(terms, TERM_FORALL, bound[0],
                            term_binary(terms, TERM_FORALL, bound[1], restricted)),
                MINIMUM(claim.cost + 4, COST_PATTERN));
  }
}

// From a claim that compares each cell with the next comes one that compares it with all later
// ones.
static void add_transitive(Ranger *ranger, const Term *claim) {
  const Term *body = claim->operands[1];
  const Term *comparison = body->kind == TERM_IMPLIES ? body->operands[1] : body;
  const Term *const *sides = comparison->operands;
  if (!term_is_comparison(comparison) || sides[0]->kind != TERM_SELECT ||
      sides[1]->kind != TERM_SELECT || sides[0]->operands[0] != sides[1]->operands[0])
    return;
  TermTable *terms = ranger->study->terms;
  const Polynomial *distance =
      polynomial_of_difference(&ranger->study->ring, sides[0]->operands[1], sides[1]->operands[1]);
  if (polynomial_degree(distance))
    return;
  const Term *bound[] = {templates_bound_variable(ranger->study, 0),
                         templates_bound_variable(ranger->study, 1)};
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
  guesses_add(&ranger->shapes, pairs, COST_PATTERN);
  add_restrictions(ranger, (Guess){pairs, .cost = COST_PATTERN});
}

static void add_claim_shapes(Ranger *ranger, Guess claim, int unfoldings) {
  TermTable *terms = ranger->study->terms;
  const Term *formula = claim.formula;
  if (formula->kind == TERM_CALL && unfoldings) {
    TermList parts = {0};
    formula_conjuncts(substitution_unfold(terms, formula), &parts);
    for (size_t i = 0; i < parts.count; i++)
      add_claim_shapes(ranger, (Guess){parts.items[i], .cost = claim.cost + 9}, unfoldings - 1);
    VECTOR_FREE(&parts);
  }
  if (!(formula->features & TERM_HAS_QUANTIFIER))
    return;
  claim.formula = formula = templates_without_clashes(ranger->study, formula);
  guesses_add(&ranger->shapes, formula, claim.cost);
  if (formula->kind != TERM_FORALL)
    return;
  add_restrictions(ranger, claim);
  add_transitive(ranger, formula);
}

// An `exists` is the stronger the narrower its range is, and a `forall` the wider.
static void vary_shape(Ranger *ranger, Guess shape) {
  TermList bound = {0};
  size_t count = ranger->ranges.count;
  bool is_pattern = shape.cost >= COST_PATTERN;
  for (size_t i = 0; i < count; i++) {
    const Range *range =
        &ranger->ranges.items[shape.formula->kind == TERM_EXISTS ? count - 1 - i : i];
    if (is_pattern && !range->ends[UPPER].term)
      continue;
    guesses_add(ranger->guesses, with_range(ranger->study->terms, shape.formula, &bound, range),
                COST_RANGE + (shape.cost - COST_CLAIM) / 4 + range->ends[LOWER].cost +
                    range->ends[UPPER].cost);
  }
  VECTOR_FREE(&bound);
}

void ranges_guess(Study *study, const Templates *templates, const Evidence *evidence,
                  const Samples *samples, Guesses *guesses) {
  if (!(study->survey.features & (TERM_HAS_QUANTIFIER | TERM_HAS_ARRAY)))
    return;
  Ranger ranger = {.study = study, .guesses = guesses};
  const Guesses *comparisons = &templates->comparisons;
  for (size_t i = 0; i < comparisons->count; i++)
    add_indices(&ranger, evidence, comparisons->items[i].formula, false);
  choose_ranges(&ranger, samples);
  for (size_t i = 0; i < templates->claims.count; i++)
    add_claim_shapes(&ranger, templates->claims.items[i], 2);
  for (size_t i = 0; i < comparisons->count; i++)
    if (graph_is_about(evidence->point, comparisons->items[i].formula))
      add_patterns(&ranger, comparisons->items[i].formula);
  guesses_sort(&ranger.shapes);
  for (size_t i = 0; i < MINIMUM(ranger.shapes.count, MOST_SHAPES); i++)
    if (!deadline_passed(study->deadline))
      vary_shape(&ranger, ranger.shapes.items[i]);
  VECTOR_FREE(&ranger.indices);
  VECTOR_FREE(&ranger.ranges);
  VECTOR_FREE(&ranger.shapes);
}
