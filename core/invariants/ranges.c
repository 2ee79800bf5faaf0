#include "core/invariants/ranges.h"

#include "core/base/memory.h"
#include "core/invariants/shapes.h"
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

// An `exists` is the stronger the narrower its range is, and a `forall` the wider.
static void vary_shape(Ranger *ranger, Guess shape) {
  TermList bound = {0};
  size_t count = ranger->ranges.count;

  for (size_t i = 0; i < count; i++) {
    const Range *range =
        &ranger->ranges.items[shape.formula->kind == TERM_EXISTS ? count - 1 - i : i];
    if (shapes_needs_upper_end(shape) && !range->ends[UPPER].term)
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
  Guesses shapes = shapes_of(study, templates, evidence->point, &ranger.indices);
  for (size_t i = 0; i < MINIMUM(shapes.count, MOST_SHAPES); i++)
    if (!deadline_passed(study->deadline))
      vary_shape(&ranger, shapes.items[i]);
  VECTOR_FREE(&ranger.indices);
  VECTOR_FREE(&ranger.ranges);
  VECTOR_FREE(&shapes);
}
