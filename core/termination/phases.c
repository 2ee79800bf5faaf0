#include "core/termination/phases.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

enum { MOST_BORDERS = 48, MOST_SPLITS = 7, MOST_PIECEWISE_BORDERS = 10, TRAP_ROUNDS = 4 };

// The cases by the side of `border >= 0` on which they stay. Those that enter it are dropped.
typedef struct {
  const Polynomial *border;
  Cases sides[2]; // outside, inside
  bool entered;
} Split;

static bool is_over_basis(const Basis *basis, const Case *iteration, const Polynomial *a) {
  const Polynomial *value = basis_value(basis, iteration, BEFORE, a);
  return value && polynomial_equal(value, a);
}

// The region made closed under the case, by asking that what would fall below 0 does not fall.
static const Term *trap_of(const Basis *basis, const Case *iteration) {
  Space *space = basis->space;
  const Polyhedron *trap = iteration->region, *tested = NULL;
  for (int round = 0; trap != tested; round++) {
    if (round == TRAP_ROUNDS || !polyhedron_is_feasible(space, trap))
      return NULL;
    tested = trap;
    for (const Polyhedron *known = tested; known; known = known->rest) {
      if (polynomial_degree(known->bound) > 1 || !is_over_basis(basis, iteration, known->bound))
        return NULL;
      if (!polyhedron_implies(space, trap, basis_value(basis, iteration, AFTER, known->bound)))
        trap = polyhedron_with(
            space, trap,
            polynomial_negate(&space->ring, basis_drop(basis, iteration, known->bound)));
    }
  }
  const Term *formula = term_boolean(space->ring.table, true);
  for (; trap; trap = trap->rest)
    formula = formula_and(space->ring.table,
                          polynomial_to_comparison(&space->ring, TERM_GREATER_EQUAL, trap->bound),
                          formula);
  return space->budget > 0 ? formula : NULL;
}

const Term *phases_find_trap(const Basis *basis, const Cases *cases) {
  const Term *trap = NULL;
  for (size_t i = 0; i < cases->count && !trap; i++)
    trap = trap_of(basis, &cases->items[i]);
  return trap;
}

// A border and its complement are the same border.
static void add_border(const Basis *basis, const Case *iteration, PolynomialList *borders,
                       const Polynomial *border) {
  Space *space = basis->space;
  if (!border || !polynomial_degree(border) || borders->count >= MOST_BORDERS ||
      !is_over_basis(basis, iteration, border))
    return;
  if (mpz_sgn(border->summands[0].coefficient) < 0)
    border = polyhedron_complement(space, border);
  polynomial_list_add(&space->ring, borders, polyhedron_tighten(space, border));
}

static void add_sign_borders(const Basis *basis, const Case *iteration, PolynomialList *borders,
                             const Polynomial *value) {
  add_border(basis, iteration, borders, value);
  add_border(basis, iteration, borders, polynomial_add_small(&basis->space->ring, value, -1));
}

// The loop's own tests; the directions in which they and the variables move; the variables' signs;
// and the signs of what keeps falling.
static PolynomialList borders_of(const Basis *basis, const Cases *cases) {
  Ring *ring = &basis->space->ring;
  PolynomialList borders = {0};
  for (size_t i = 0; i < cases->count; i++)
    for (const Polyhedron *known = cases->items[i].region; known; known = known->rest)
      add_border(basis, &cases->items[i], &borders, known->bound);
  size_t test_count = borders.count;
  for (size_t i = 0; i < cases->count; i++) {
    const Case *iteration = &cases->items[i];
    for (size_t j = 0; j < test_count; j++)
      add_sign_borders(basis, iteration, &borders, basis_drop(basis, iteration, borders.items[j]));
    for (size_t j = 0; j < basis->monomials.count; j++) {
      const Polynomial *variable = polynomial_monomial(ring, basis->monomials.items[j]);
      add_sign_borders(basis, iteration, &borders, basis_drop(basis, iteration, variable));
      add_sign_borders(basis, iteration, &borders, variable);
    }
    add_border(basis, iteration, &borders, ranking_find_falling(basis, cases, i));
  }
  return borders;
}

static Cases part_of(const Basis *basis, const Cases *cases, const Polynomial *border,
                     bool inside_before, bool inside_after) {
  Cases part = {0};
  for (size_t i = 0; i < cases->count; i++) {
    Case iteration = cases->items[i];
    if (ranking_restrict(basis, border, (bool[]){inside_before, inside_after}, &iteration))
      ARENA_PUSH(&basis->space->ring.arena, &part, iteration);
  }
  return part;
}

// False where the border is crossed both ways, or all iterations lie on one side of it.
static bool split_at(const Basis *basis, const Cases *cases, const Polynomial *border,
                     Split *split) {
  bool entered = part_of(basis, cases, border, false, true).count;
  bool left = part_of(basis, cases, border, true, false).count;
  if (entered && left)
    return false;
  *split = (Split){.border = left ? polyhedron_complement(basis->space, border) : border,
                   .entered = entered || left};
  for (int side = 0; side < 2; side++)
    split->sides[side] = part_of(basis, cases, split->border, side, side);
  return split->entered || (split->sides[0].count && split->sides[1].count);
}

static void join_measures(const Basis *basis, const Split *split, const TermList sides[2],
                          TermList *measure) {
  Ring *ring = &basis->space->ring;
  TermTable *table = ring->table;
  const Term *inside = polynomial_to_comparison(ring, TERM_GREATER_EQUAL, split->border);
  const Term *zero = term_small_integer(table, 0);
  if (split->entered)
    ARENA_PUSH(&ring->arena, measure,
               term_ternary(table, TERM_CONDITIONAL, inside, zero, term_small_integer(table, 1)));
  for (size_t i = 0; i < MAXIMUM(sides[0].count, sides[1].count); i++) {
    const Term *outer = i < sides[0].count ? sides[0].items[i] : sides[1].items[i];
    const Term *inner = i < sides[1].count ? sides[1].items[i] : outer;
    ARENA_PUSH(&ring->arena, measure,
               inner == outer ? inner
                              : term_ternary(table, TERM_CONDITIONAL, inside, inner, outer));
  }
}

static bool rank(const Basis *basis, Cases cases, TermList *measure, int splits_left);

static bool rank_sides(const Basis *basis, const Split *split, TermList *measure, int splits_left) {
  TermList sides[2] = {{0}, {0}};
  if (!rank(basis, split->sides[1], &sides[1], splits_left) ||
      !rank(basis, split->sides[0], &sides[0], splits_left))
    return false;
  join_measures(basis, split, sides, measure);
  return true;
}

// No split loses a measure, so after looking for one that ends the search at once, it keeps to the
// first, or to the first that leaves one side empty.
static bool rank(const Basis *basis, Cases cases, TermList *measure, int splits_left) {
  ranking_extend(basis, &cases, measure);
  if (!cases.count || !splits_left || basis->space->budget <= 0 || phases_find_trap(basis, &cases))
    return !cases.count;
  PolynomialList borders = borders_of(basis, &cases);
  Split best = {0};
  bool best_is_one_sided = false;
  for (size_t i = 0; i < borders.count && basis->space->budget > 0; i++) {
    Split split;
    if (!split_at(basis, &cases, borders.items[i], &split))
      continue;
    if (rank_sides(basis, &split, measure, 0))
      return true;
    bool one_sided = !split.sides[0].count || !split.sides[1].count;
    if (!best.border || (one_sided && !best_is_one_sided)) {
      best = split;
      best_is_one_sided = one_sided;
    }
  }
  for (size_t i = 0; !best_is_one_sided && i < MINIMUM(borders.count, MOST_PIECEWISE_BORDERS);
       i++) {
    TermList pieces = {0};
    Cases rest = cases;
    if (!ranking_extend_piecewise(basis, borders.items[i], &rest, &pieces) ||
        !rank(basis, rest, &pieces, best.border ? 0 : splits_left - 1))
      continue;
    for (size_t j = 0; j < pieces.count; j++)
      ARENA_PUSH(&basis->space->ring.arena, measure, pieces.items[j]);
    return true;
  }
  return best.border && rank_sides(basis, &best, measure, splits_left - 1);
}

bool phases_rank(const Basis *basis, Cases cases, TermList *measure) {
  return rank(basis, cases, measure, MOST_SPLITS);
}
