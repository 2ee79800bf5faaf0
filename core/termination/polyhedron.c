#include "core/termination/polyhedron.h"

enum { FEW_BOUNDS = 8, MOST_BOUNDS_TO_PRUNE = 80 };

void space_init(Space *space, TermTable *table, int64_t budget, Deadline deadline) {
  ring_init(&space->ring, table);
  space->budget = budget;
  space->deadline = deadline;
}

void space_free(Space *space) {
  ring_free(&space->ring);
}

SimplexResult space_solve(Space *space, Simplex *simplex) {
  if (deadline_passed(space->deadline))
    space->budget = 0;
  return simplex_solve(simplex, &space->budget);
}

const Polynomial *polyhedron_tighten(Space *space, const Polynomial *bound) {
  if (!bound || !polynomial_degree(bound))
    return bound;
  mpz_srcptr content = polynomial_content(&space->ring, bound);
  return mpz_cmp_ui(content, 1) ? polynomial_divide_down(&space->ring, bound, content) : bound;
}

const Polynomial *polyhedron_complement(Space *space, const Polynomial *bound) {
  return polynomial_add_small(&space->ring, polynomial_negate(&space->ring, bound), -1);
}

static uint32_t varying_count(const Polynomial *a) {
  return a->count - (mpz_sgn(polynomial_constant_part(a)) != 0);
}

// Whether `weak` is `strong` plus a constant that is at least 0.
static bool subsumes(const Polynomial *strong, const Polynomial *weak) {
  if (varying_count(strong) != varying_count(weak))
    return false;
  for (uint32_t i = 0; i < varying_count(strong); i++)
    if (strong->summands[i].monomial != weak->summands[i].monomial ||
        mpz_cmp(strong->summands[i].coefficient, weak->summands[i].coefficient))
      return false;
  return mpz_cmp(polynomial_constant_part(strong), polynomial_constant_part(weak)) <= 0;
}

const Polyhedron *polyhedron_with(Space *space, const Polyhedron *rest, const Polynomial *bound) {
  bound = polyhedron_tighten(space, bound);
  if (!bound || (!polynomial_degree(bound) && mpz_sgn(polynomial_constant_part(bound)) >= 0))
    return rest;
  for (const Polyhedron *known = rest; known; known = known->rest, space->budget--)
    if (subsumes(known->bound, bound))
      return rest;
  return arena_copy(&space->ring.arena, &(Polyhedron){bound, rest}, sizeof(Polyhedron));
}

bool polyhedron_is_feasible(Space *space, const Polyhedron *polyhedron) {
  Simplex simplex = {0};
  Map unknowns = {0};
  for (; polyhedron; polyhedron = polyhedron->rest) {
    uint32_t row = simplex_add_row(&simplex, false);
    for (uint32_t i = 0; i < polyhedron->bound->count; i++) {
      Summand summand = polyhedron->bound->summands[i];
      SimplexEntry entry = {row, SIMPLEX_ONE, summand.coefficient, false};
      if (!summand.monomial->degree) {
        simplex_add_entry(&simplex, entry);
        continue;
      }
      entry.unknown = (uint32_t)(uintptr_t)map_get(&unknowns, summand.monomial->id);
      if (!entry.unknown) {
        entry.unknown = simplex_add_signed(&simplex, 0);
        map_put(&unknowns, summand.monomial->id, (const void *)(uintptr_t)entry.unknown);
      }
      simplex_add_signed_entry(&simplex, entry);
    }
  }
  bool feasible = space_solve(space, &simplex) != SIMPLEX_INFEASIBLE;
  simplex_free(&simplex);
  map_free(&unknowns);
  return feasible;
}

bool polyhedron_allows(Space *space, const Polyhedron *polyhedron, const Polynomial *bound) {
  return polyhedron_is_feasible(space, polyhedron_with(space, polyhedron, bound));
}

bool polyhedron_implies(Space *space, const Polyhedron *polyhedron, const Polynomial *bound) {
  return polyhedron_with(space, polyhedron, bound) == polyhedron
             ? bound != NULL
             : !polyhedron_allows(space, polyhedron, polyhedron_complement(space, bound));
}

const Polyhedron *polyhedron_pruned(Space *space, const Polyhedron *polyhedron) {
  size_t count = 0;
  for (const Polyhedron *known = polyhedron; known; known = known->rest)
    count++;
  if (count <= FEW_BOUNDS || count > MOST_BOUNDS_TO_PRUNE)
    return polyhedron;
  const Polyhedron *kept = NULL;
  for (; polyhedron; polyhedron = polyhedron->rest) {
    const Polyhedron *others = polyhedron->rest;
    for (const Polyhedron *known = kept; known; known = known->rest)
      others = polyhedron_with(space, others, known->bound);
    if (!polyhedron_implies(space, others, polyhedron->bound))
      kept = polyhedron_with(space, kept, polyhedron->bound);
  }
  return kept;
}

void polynomial_list_add(Ring *ring, PolynomialList *list, const Polynomial *polynomial) {
  if (!polynomial || !polynomial_degree(polynomial))
    return;
  for (size_t i = 0; i < list->count; i++)
    if (polynomial_equal(list->items[i], polynomial))
      return;
  ARENA_PUSH(&ring->arena, list, polynomial);
}
