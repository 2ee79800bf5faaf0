#include "core/termination/handelman.h"

#include "core/base/memory.h"

enum { MOST_PRODUCTS = 40, MOST_FACTORS = 60, HIGHEST_DEGREE = 4 };

typedef VECTOR(const Monomial *) MonomialList;

static bool divides_one_of(const Monomial *monomial, const MonomialList *wanted) {
  for (size_t i = 0; i < wanted->count; i++)
    if (monomial_divides(monomial, wanted->items[i]))
      return true;
  return false;
}

static void add_nonlinear(Ring *ring, MonomialList *wanted, const Polynomial *a) {
  for (uint32_t i = 0; i < a->count && a->summands[i].monomial->degree > 1; i++)
    if (!divides_one_of(a->summands[i].monomial, wanted))
      ARENA_PUSH(&ring->arena, wanted, a->summands[i].monomial);
}

static bool is_wanted(const Polynomial *a, const MonomialList *wanted) {
  for (uint32_t i = 0; a && i < a->count; i++)
    if (!divides_one_of(a->summands[i].monomial, wanted))
      return false;
  return a != NULL;
}

// The inequalities of one variable that hold, though the region may only imply them.
static void add_signs(Space *space, const Polyhedron *region, const Monomial *monomial,
                      PolynomialList *factors) {
  Ring *ring = &space->ring;
  for (uint32_t i = 0; i < 2 * monomial->count; i++) {
    const Polynomial *atom = polynomial_atom(ring, monomial->factors[i / 2].atom);
    atom = i % 2 ? polynomial_negate(ring, atom) : atom;
    long least = -1;
    while (least < 2 &&
           polyhedron_implies(space, region, polynomial_add_small(ring, atom, -least - 1)))
      least++;
    if (least >= 0)
      polynomial_list_add(ring, factors, polynomial_add_small(ring, atom, -least));
  }
}

const Polyhedron *handelman_bound(Space *space, const Polyhedron *region,
                                  const Polynomial *const *values, size_t count) {
  Ring *ring = &space->ring;
  MonomialList wanted = {0};
  for (size_t i = 0; i < count; i++)
    add_nonlinear(ring, &wanted, values[i]);
  for (const Polyhedron *known = region; known; known = known->rest)
    add_nonlinear(ring, &wanted, known->bound);
  if (!wanted.count || wanted.count > MOST_PRODUCTS)
    return region;
  PolynomialList factors = {0};
  for (size_t i = 0; i < wanted.count; i++)
    add_signs(space, region, wanted.items[i], &factors);
  for (const Polyhedron *known = region; known; known = known->rest)
    if (is_wanted(known->bound, &wanted))
      polynomial_list_add(ring, &factors, known->bound);
  size_t given = factors.count, most = MINIMUM(given + MOST_PRODUCTS, MOST_FACTORS);
  for (size_t i = 0; i < factors.count; i++)
    for (size_t j = 0; j <= i && j < given && factors.count < most; j++) {
      if (polynomial_degree(factors.items[i]) + polynomial_degree(factors.items[j]) >
          HIGHEST_DEGREE)
        continue;
      const Polynomial *product = polynomial_multiply(ring, factors.items[i], factors.items[j]);
      if (!is_wanted(product, &wanted))
        continue;
      polynomial_list_add(ring, &factors, product);
      region = polyhedron_with(space, region, product);
    }
  return region;
}
