// The formula is evaluated again for each case. Wherever the sign of a polynomial matters and both
// signs are possible, the evaluation takes one and notes the other on a trail, for a later round.
#include "core/termination/cases.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/termination/handelman.h"
#include "core/termination/splitter.h"

// Past this tree size a formula has too many branches to tell them all apart.
enum { LARGEST_EXACT_FORMULA = 20000, MOST_ROUNDS = 1500, COST_OF_A_TERM = 30 };

typedef struct {
  const Polynomial *least, *most; // constants
} Range;

static const Polynomial *value_of(Splitter *splitter, const Term *term);

static bool are_equal(Splitter *splitter, const Polynomial *a, const Polynomial *b) {
  return splitter_decide(splitter, splitter_excess(splitter, a, b, 0)) &&
         splitter_decide(splitter, splitter_excess(splitter, b, a, 0));
}

static bool holds(Splitter *splitter, const Term *formula) {
  return splitter_at_least(splitter, value_of(splitter, formula), 0);
}

// What is at least 0 exactly where an ordering holds.
static const Polynomial *bound_of(Splitter *splitter, TermKind ordering, const Term *comparison) {
  const Polynomial *left = value_of(splitter, comparison->operands[0]);
  const Polynomial *right = value_of(splitter, comparison->operands[1]);
  bool strict = ordering == TERM_LESS || ordering == TERM_GREATER;
  return ordering == TERM_LESS || ordering == TERM_LESS_EQUAL
             ? splitter_excess(splitter, right, left, strict)
             : splitter_excess(splitter, left, right, strict);
}

static bool truth_of(Splitter *splitter, const Term *formula) {
  const Term *const *operands = formula->operands;
  switch (formula->kind) {
  case TERM_TRUE:
  case TERM_FALSE:
    return formula->kind == TERM_TRUE;
  case TERM_NOT:
    return !holds(splitter, operands[0]);
  case TERM_AND:
    return holds(splitter, operands[0]) && holds(splitter, operands[1]);
  case TERM_OR:
    return holds(splitter, operands[0]) || holds(splitter, operands[1]);
  case TERM_IMPLIES:
    return !holds(splitter, operands[0]) || holds(splitter, operands[1]);
  case TERM_IFF:
    return holds(splitter, operands[0]) ? holds(splitter, operands[1])
                                        : !holds(splitter, operands[1]);
  case TERM_CONDITIONAL:
    return holds(splitter, operands[holds(splitter, operands[0]) ? 1 : 2]);
  default:
    break;
  }
  if (!term_is_comparison(formula) || operands[0]->sort != SORT_INTEGER)
    return splitter_decide(splitter, polynomial_atom(splitter->ring, formula));
  if (formula->kind != TERM_EQUAL && formula->kind != TERM_NOT_EQUAL)
    return splitter_decide(splitter, bound_of(splitter, formula->kind, formula));
  const Polynomial *left = value_of(splitter, operands[0]);
  return are_equal(splitter, left, value_of(splitter, operands[1])) ==
         (formula->kind == TERM_EQUAL);
}

static const Polynomial *read_cell(Splitter *splitter, const Term *array, const Polynomial *index) {
  while (array->kind == TERM_STORE || array->kind == TERM_CONDITIONAL) {
    if (array->kind == TERM_CONDITIONAL)
      array = array->operands[holds(splitter, array->operands[0]) ? 1 : 2];
    else if (are_equal(splitter, index, value_of(splitter, array->operands[1])))
      return value_of(splitter, array->operands[2]);
    else
      array = array->operands[0];
  }
  Ring *ring = splitter->ring;
  return polynomial_atom(
      ring, term_binary(ring->table, TERM_SELECT, array, polynomial_to_term(ring, index)));
}

// Widens `range` to hold `a`. False where `a` is not known to be bounded.
static bool cover(Splitter *splitter, Range *range, const Polynomial *a) {
  Ring *ring = splitter->ring;
  if (!a)
    return false;
  const Polynomial *least = polynomial_constant(ring, polynomial_constant_part(a)), *most = least;
  for (uint32_t i = 0; i < a->count && a->summands[i].monomial->degree; i++) {
    const Range *part = map_get(&splitter->ranges, a->summands[i].monomial->id);
    if (!part)
      return false;
    mpz_srcptr factor = a->summands[i].coefficient;
    bool rising = mpz_sgn(factor) > 0;
    least = polynomial_add_multiple(ring, least, factor, NULL, rising ? part->least : part->most);
    most = polynomial_add_multiple(ring, most, factor, NULL, rising ? part->most : part->least);
  }
  if (!range->least || splitter_decide(splitter, splitter_excess(splitter, range->least, least, 0)))
    range->least = least;
  if (!range->most || splitter_decide(splitter, splitter_excess(splitter, most, range->most, 0)))
    range->most = most;
  return least && most;
}

// What both branches share, plus an atom that ranges over the rest; NULL if the rest is unbounded.
static const Polynomial *join_branches(Splitter *splitter, const Term *term) {
  Ring *ring = splitter->ring;
  const Polynomial *a = value_of(splitter, term->operands[1]);
  const Polynomial *b = value_of(splitter, term->operands[2]);
  Polynomial *shared = polynomial_new(ring, a->count);
  for (uint32_t i = 0; i < a->count; i++)
    if (!mpz_cmp(a->summands[i].coefficient, polynomial_coefficient(b, a->summands[i].monomial)))
      shared->summands[shared->count++] = a->summands[i];
  Range *range = ARENA_NEW(&ring->arena, Range);
  if (!cover(splitter, range, polynomial_subtract(ring, a, shared)) ||
      !cover(splitter, range, polynomial_subtract(ring, b, shared)))
    return NULL;
  const Polynomial *rest = polynomial_atom(ring, term);
  map_put(&splitter->ranges, rest->summands[0].monomial->id, range);
  splitter_assume(splitter, splitter_excess(splitter, rest, range->least, 0));
  splitter_assume(splitter, splitter_excess(splitter, range->most, rest, 0));
  return polynomial_add(ring, shared, rest);
}

static const Polynomial *compute(Splitter *splitter, const Term *term) {
  Ring *ring = splitter->ring;
  if (term->sort == SORT_BOOLEAN)
    return polynomial_small(ring, truth_of(splitter, term) ? 0 : -1);
  if (term->kind == TERM_SELECT)
    return read_cell(splitter, term->operands[0], value_of(splitter, term->operands[1]));
  if (term->kind == TERM_CONDITIONAL) {
    const Polynomial *joined = splitter->coarse ? join_branches(splitter, term) : NULL;
    return joined ? joined
                  : value_of(splitter, term->operands[holds(splitter, term->operands[0]) ? 1 : 2]);
  }
  if (term->kind < TERM_NEGATE || term->kind > TERM_MAX)
    return polynomial_of(ring, term);
  const Polynomial *left = value_of(splitter, term->operands[0]);
  const Polynomial *right = value_of(splitter, term->operands[term->count - 1]);
  switch (term->kind) {
  case TERM_NEGATE:
    return polynomial_negate(ring, left);
  case TERM_ABS:
    return splitter_decide(splitter, left) ? left : polynomial_negate(ring, left);
  case TERM_ADD:
    return polynomial_add(ring, left, right);
  case TERM_SUBTRACT:
    return polynomial_subtract(ring, left, right);
  case TERM_MULTIPLY:
    return splitter_multiply(splitter, left, right);
  case TERM_DIVIDE:
  case TERM_REMAINDER:
    return splitter_divide(splitter, term->kind, left, right);
  case TERM_POWER:
    return splitter_raise(splitter, left, right);
  default:
    return splitter_decide(splitter, splitter_excess(splitter, left, right, 0)) ==
                   (term->kind == TERM_MAX)
               ? left
               : right;
  }
}

// Never NULL.
static const Polynomial *value_of(Splitter *splitter, const Term *term) {
  const Polynomial *value = map_get(&splitter->values, term->id);
  if (value)
    return value;
  splitter->space->budget -= COST_OF_A_TERM;
  value = splitter->space->budget > 0 ? compute(splitter, term) : NULL;
  if (!value)
    value = polynomial_atom(splitter->ring, term);
  map_put(&splitter->values, term->id, value);
  return value;
}

// Assumes a conjunct that needs no choice; false if it is not of that kind.
static bool assume_plainly(Splitter *splitter, const Term *conjunct) {
  bool negated = conjunct->kind == TERM_NOT;
  const Term *comparison = negated ? conjunct->operands[0] : conjunct;
  if (!term_is_comparison(comparison) || comparison->operands[0]->sort != SORT_INTEGER)
    return false;
  TermKind kind = negated ? formula_opposite_comparison(comparison->kind) : comparison->kind;
  if (kind == TERM_EQUAL)
    splitter_assume(splitter, bound_of(splitter, TERM_LESS_EQUAL, comparison));
  if (kind != TERM_NOT_EQUAL)
    splitter_assume(splitter,
                    bound_of(splitter, kind == TERM_EQUAL ? TERM_GREATER_EQUAL : kind, comparison));
  return kind != TERM_NOT_EQUAL;
}

static void add_case(Splitter *splitter, const TermList *conjuncts, const TermList *terms,
                     Cases *cases) {
  Arena *arena = &splitter->ring->arena;
  TermList others = {0};
  for (size_t i = 0; i < conjuncts->count; i++)
    if (!assume_plainly(splitter, conjuncts->items[i]))
      ARENA_PUSH(arena, &others, conjuncts->items[i]);
  for (size_t i = 0; i < others.count; i++)
    if (!holds(splitter, others.items[i]))
      return;
  Case found = {.values = ARENA_ARRAY(arena, const Polynomial *, terms->count)};
  for (size_t i = 0; i < terms->count; i++)
    found.values[i] = value_of(splitter, terms->items[i]);
  found.region = handelman_bound(splitter->space, splitter->region, found.values, terms->count);
  if (polyhedron_is_feasible(splitter->space, found.region))
    ARENA_PUSH(arena, cases, found);
}

// Moves to the next case; false after the last.
static bool backtrack(Splitter *splitter) {
  map_free(&splitter->values);
  map_free(&splitter->ranges);
  splitter->values = splitter->ranges = (Map){0};
  splitter->region = NULL;
  splitter->position = 0;
  while (splitter->trail.count && !VECTOR_LAST(&splitter->trail).other_is_open)
    splitter->trail.count--;
  if (splitter->trail.count)
    VECTOR_LAST(&splitter->trail) = (Choice){false, false};
  return splitter->trail.count > 0;
}

static bool split(Splitter splitter, const Term *formula, const TermList *terms, size_t most,
                  Cases *cases) {
  TermList conjuncts = {0};
  formula_conjuncts(formula, &conjuncts);
  *cases = (Cases){0};
  bool more = true;
  for (int round = 0; more && round < MOST_ROUNDS; round++) {
    add_case(&splitter, &conjuncts, terms, cases);
    more = backtrack(&splitter);
    if (cases->count > most || splitter.space->budget <= 0) {
      more = true;
      break;
    }
  }
  VECTOR_FREE(&conjuncts);
  VECTOR_FREE(&splitter.trail);
  return !more;
}

bool cases_of(Space *space, const Term *formula, const TermList *terms, size_t most, Cases *cases) {
  uint32_t size = formula->size;
  for (size_t i = 0; i < terms->count; i++)
    size = MAXIMUM(size, terms->items[i]->size);
  Splitter splitter = {space, &space->ring, .coarse = size > LARGEST_EXACT_FORMULA};
  if (split(splitter, formula, terms, most, cases))
    return true;
  if (splitter.coarse || !most)
    return false;
  splitter.coarse = true;
  return split(splitter, formula, terms, most, cases);
}

bool cases_exclude(Space *space, const Term *formula) {
  Cases cases;
  return cases_of(space, formula, &(TermList){0}, 0, &cases);
}
