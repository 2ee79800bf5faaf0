// The Buchberger-Möller algorithm: monomials enter the matrix in rising order, and one that depends
// on the earlier ones gives an equation and rules out its own multiples.
#include "core/invariants/equations.h"

#include <math.h>

#include "core/base/memory.h"
#include "core/invariants/relations.h"

enum { HIGHEST_DEGREE = 8, SPARE_ROWS = 4, LONGEST_SHORT_EQUATION = 6, LONGEST_EQUATION = 16 };

typedef struct {
  const Term *term;
  Residue *values;
  double weight; // light variables are kept, and heavy ones are expressed by them
} Unknown;

typedef struct {
  const Monomial *monomial;
  const Residue *values;
  size_t last; // its heaviest variable, among the unknowns
} Product;

typedef struct {
  Study *study;
  Arena arena;
  size_t rows;
  VECTOR(Unknown) unknowns; // those that no equation is solved for, by rising weight
  VECTOR(const Polynomial *) found;
} Finder;

static void add_unknown(Finder *finder, const Evidence *evidence, const Samples *samples,
                        size_t position) {
  Unknown unknown = {evidence->integers.items[position],
                     ARENA_ARRAY(&finder->arena, Residue, finder->rows), 0};
  for (size_t row = 0; row < finder->rows; row++) {
    const Sample *sample = samples->items[row];
    unknown.values[row] = relations_residue(state_get(&sample->state, unknown.term)->integer);
    unknown.weight += log1p(fabs(sample->numbers[position]));
  }
  if (!term_list_contains(&finder->study->survey.changing, unknown.term))
    unknown.weight = term_list_contains(&finder->study->survey.inputs, unknown.term) ? -2 : -1;
  ARENA_PUSH(&finder->arena, &finder->unknowns, unknown);
  Unknown *place = &VECTOR_LAST(&finder->unknowns);
  for (; place > finder->unknowns.items && place[-1].weight > unknown.weight; place--)
    place[0] = place[-1];
  *place = unknown;
}

typedef struct {
  Relations relations;
  VECTOR(Product) independent;
  VECTOR(const Monomial *) dependent;
} Basis;

static void try_product(Finder *finder, Basis *basis, Product lower, size_t last) {
  Ring *ring = &finder->study->ring;
  const Unknown *unknown = &finder->unknowns.items[last];
  const Monomial *monomial =
      monomial_multiply(ring, lower.monomial, monomial_of_atom(ring, unknown->term));
  for (size_t i = 0; i < basis->dependent.count; i++)
    if (monomial_divides(basis->dependent.items[i], monomial))
      return;
  Residue *values = ARENA_ARRAY(&finder->arena, Residue, finder->rows);
  for (size_t row = 0; row < finder->rows; row++)
    values[row] = relations_multiply(lower.values[row], unknown->values[row]);
  const Polynomial *relation;
  if (relations_add(&basis->relations, monomial, values, &relation)) {
    ARENA_PUSH(&finder->arena, &basis->independent, (Product){monomial, values, last});
    return;
  }
  ARENA_PUSH(&finder->arena, &basis->dependent, monomial);
  if (relation && relation->count <= LONGEST_EQUATION)
    ARENA_PUSH(&finder->arena, &finder->found, relation);
}

// False if it ran out of monomials, samples or time before it was through.
static bool extend_basis(Finder *finder, Basis *basis, uint32_t degree, size_t most_monomials) {
  size_t lower_count = basis->independent.count;
  for (size_t last = 0; last < finder->unknowns.count; last++) {
    for (size_t i = 0; i < lower_count; i++) {
      Product lower = basis->independent.items[i];
      if (lower.monomial->degree != degree - 1 || lower.last > last)
        continue;
      size_t rank = basis->independent.count;
      if (degree > 1 && (rank >= most_monomials || rank + SPARE_ROWS > finder->rows ||
                         deadline_passed(finder->study->deadline)))
        return false;
      try_product(finder, basis, lower, last);
    }
  }
  return true;
}

static Basis new_basis(Finder *finder) {
  Ring *ring = &finder->study->ring;
  Basis basis = {.relations = {.ring = ring, .rows = finder->rows}};
  Residue *ones = ARENA_ARRAY(&finder->arena, Residue, finder->rows);
  for (size_t row = 0; row < finder->rows; row++)
    ones[row] = 1;
  const Polynomial *none;
  relations_add(&basis.relations, ring->monomials.items[0], ones, &none);
  ARENA_PUSH(&finder->arena, &basis.independent, (Product){ring->monomials.items[0], ones, 0});
  return basis;
}

// Whether the variable occurs once, and not in a product.
static bool stands_alone(const Polynomial *relation, const Term *variable) {
  size_t degrees = 0;
  for (uint32_t i = 0; i < relation->count; i++)
    if (monomial_exponent(relation->summands[i].monomial, variable))
      degrees += relation->summands[i].monomial->degree;
  return degrees == 1;
}

// Takes the heaviest unknown that the relation can be solved for out of the search; or NULL.
static const Term *eliminate(Finder *finder, const Polynomial *relation) {
  for (size_t i = finder->unknowns.count; i--;) {
    Unknown *unknown = &finder->unknowns.items[i];
    const Term *variable = unknown->term;
    if (stands_alone(relation, variable)) {
      memmove(unknown, unknown + 1, (--finder->unknowns.count - i) * sizeof *unknown);
      return variable;
    }
  }
  return NULL;
}

static bool is_over_unknowns(const Finder *finder, const Polynomial *relation) {
  for (uint32_t i = 0; i < relation->count; i++) {
    const Monomial *monomial = relation->summands[i].monomial;
    uint32_t degree = 0;
    for (size_t j = 0; j < finder->unknowns.count; j++)
      degree += monomial_exponent(monomial, finder->unknowns.items[j].term);
    if (degree != monomial->degree)
      return false;
  }
  return true;
}

static const Term *written_out(Ring *ring, const Polynomial *relation, const Term *variable) {
  if (!variable)
    return polynomial_to_comparison(ring, TERM_EQUAL, relation);
  const Monomial *alone = monomial_of_atom(ring, variable);
  if (mpz_sgn(polynomial_coefficient(relation, alone)) < 0)
    relation = polynomial_negate(ring, relation);
  const Term *balanced = polynomial_to_comparison(ring, TERM_EQUAL, relation);
  if (relation->count <= 3 ||
      (balanced->kind == TERM_EQUAL && balanced->operands[0]->kind == TERM_VARIABLE))
    return balanced;
  const Polynomial *left = polynomial_scale(ring, polynomial_monomial(ring, alone),
                                            polynomial_coefficient(relation, alone));
  const Term *right = polynomial_to_term(ring, polynomial_subtract(ring, left, relation));
  return term_binary(ring->table, TERM_EQUAL, polynomial_to_term(ring, left), right);
}

// Too few samples give long equations with large coefficients, where a loop gives short ones.
static int cost_of(const Polynomial *relation, bool solved) {
  int degree = (int)polynomial_degree(relation), count = (int)relation->count, bits = 0;
  if (degree == 1 && count <= 2)
    return COST_CLAIM - 1;
  if (solved)
    return COST_EQUATION + degree - 1 + count / 3;
  for (int i = 0; i < count; i++)
    bits += (int)mpz_sizeinbase(relation->summands[i].coefficient, 2);
  bool is_short = degree <= 3 && count <= LONGEST_SHORT_EQUATION && bits <= 3 * count;
  return is_short ? COST_EQUATION + degree + count / 3 : COST_UNUSUAL + bits * degree / 6;
}

static void offer_found(Finder *finder, Guesses *guesses) {
  for (size_t i = 0; i < finder->found.count; i++) {
    const Polynomial *relation = finder->found.items[i];
    const Term *solved = is_over_unknowns(finder, relation) ? eliminate(finder, relation) : NULL;
    guesses_add(guesses, written_out(&finder->study->ring, relation, solved),
                cost_of(relation, solved));
  }
  finder->found.count = 0;
}

void equations_polynomial(Study *study, const Evidence *evidence, const Samples *samples,
                          size_t most_monomials, Guesses *guesses) {
  if (!samples->count)
    return;
  Finder finder = {.study = study, .rows = samples->count};
  for (size_t i = 0; i < evidence->integers.count; i++)
    add_unknown(&finder, evidence, samples, i);
  Basis basis = new_basis(&finder);
  bool complete = true;
  for (uint32_t degree = 1; complete && degree <= HIGHEST_DEGREE; degree++) {
    complete = extend_basis(&finder, &basis, degree, most_monomials);
    size_t before = finder.unknowns.count;
    offer_found(&finder, guesses);
    // With fewer variables the basis starts over, and reaches higher degrees.
    if (complete && most_monomials && finder.unknowns.count < before) {
      relations_free(&basis.relations);
      basis = new_basis(&finder);
      degree = 0;
    }
  }
  relations_free(&basis.relations);
  arena_free(&finder.arena);
}
