#include "core/invariants/relations.h"

#include "core/base/memory.h"

enum { LARGEST_NUMERATOR = 1 << 28, LARGEST_DENOMINATOR = 1 << 12 };

static const Residue prime = ((Residue)1 << 61) - 1;

Residue relations_residue(mpz_srcptr integer) {
  return mpz_fdiv_ui(integer, prime);
}

static Residue add(Residue a, Residue b) {
  return a + b >= prime ? a + b - prime : a + b;
}

Residue relations_multiply(Residue a, Residue b) {
  __extension__ unsigned __int128 product = (unsigned __int128)a * b;
  return add((Residue)product & prime, (Residue)(product >> 61));
}

// By Fermat's little theorem.
static Residue inverse(Residue a) {
  Residue result = 1;
  for (Residue exponent = prime - 2; exponent; exponent >>= 1, a = relations_multiply(a, a))
    if (exponent & 1)
      result = relations_multiply(result, a);
  return result;
}

// The small fraction that is congruent to `a`, by Euclid's algorithm.
static bool reconstruct(Residue a, long *numerator, long *denominator) {
  long remainders[] = {(long)prime, (long)a}, factors[] = {0, 1};
  while (remainders[1] > LARGEST_NUMERATOR) {
    long quotient = remainders[0] / remainders[1];
    long remainder = remainders[0] % remainders[1], factor = factors[0] - quotient * factors[1];
    remainders[0] = remainders[1];
    remainders[1] = remainder;
    factors[0] = factors[1];
    factors[1] = factor;
  }
  *numerator = factors[1] < 0 ? -remainders[1] : remainders[1];
  *denominator = labs(factors[1]);
  return *denominator <= LARGEST_DENOMINATOR;
}

static const Polynomial *relation_of(const Relations *relations, const Monomial *last,
                                     const Residue *multiples) {
  Ring *ring = relations->ring;
  const Polynomial *relation = polynomial_monomial(ring, last);
  long scale = 1;
  for (size_t i = 0; i < relations->columns.count; i++) {
    if (!multiples[i])
      continue;
    long numerator, denominator;
    if (!reconstruct(relations_multiply(multiples[i], (Residue)scale), &numerator, &denominator) ||
        (scale *= denominator) > LARGEST_DENOMINATOR)
      return NULL;
    relation = polynomial_scale(ring, relation, ring_small_integer(ring, denominator));
    relation =
        polynomial_add_multiple(ring, relation, ring_small_integer(ring, numerator), NULL,
                                polynomial_monomial(ring, relations->columns.items[i].monomial));
  }
  return relation;
}

bool relations_add(Relations *relations, const Monomial *monomial, const Residue *values,
                   const Polynomial **relation) {
  size_t rows = relations->rows, count = relations->columns.count;
  Residue *cells = memory_new(rows + count + 1, sizeof *cells);
  memcpy(cells, values, rows * sizeof *cells);
  cells[rows + count] = 1;
  for (size_t i = 0; i < count; i++) {
    const ReducedColumn *column = &relations->columns.items[i];
    Residue factor = prime - cells[column->pivot];
    for (size_t row = column->pivot; factor != prime && row <= rows + i; row++)
      cells[row] = add(cells[row], relations_multiply(factor, column->cells[row]));
  }
  size_t pivot = 0;
  while (pivot < rows && !cells[pivot])
    pivot++;
  if (pivot == rows) {
    *relation = relation_of(relations, monomial, cells + rows);
    free(cells);
    return false;
  }
  Residue factor = inverse(cells[pivot]);
  for (size_t row = pivot; row <= rows + count; row++)
    cells[row] = relations_multiply(factor, cells[row]);
  VECTOR_PUSH(&relations->columns, (ReducedColumn){monomial, pivot, cells});
  return true;
}

void relations_truncate(Relations *relations, size_t count) {
  while (relations->columns.count > count)
    free(VECTOR_POP(&relations->columns).cells);
}

void relations_free(Relations *relations) {
  relations_truncate(relations, 0);
  VECTOR_FREE(&relations->columns);
}
