// Finds linear relations between columns of numbers, one column at a time, by Gaussian elimination
// modulo the prime 2^61 - 1 and rational reconstruction (Wang). A relation with small coefficients
// is almost surely exact; callers confirm it on the samples. The matrix owns its memory.
#pragma once

#include "core/logic/polynomial.h"

typedef uint64_t Residue;

typedef struct {
  const Monomial *monomial; // that the column stood for when it came
  size_t pivot;             // the first row that is not 0; it holds 1
  Residue *cells; // the rows, and then the multiple of each earlier column that went into them
} ReducedColumn;

typedef struct {
  Ring *ring;
  size_t rows;
  VECTOR(ReducedColumn) columns; // the independent ones
} Relations;

Residue relations_residue(mpz_srcptr integer);
Residue relations_multiply(Residue a, Residue b);

// Adds the values of a monomial and returns true, unless they depend on the earlier columns. Then
// `*relation` is a polynomial that vanishes, or NULL if its coefficients would be large.
bool relations_add(Relations *relations, const Monomial *monomial, const Residue *values,
                   const Polynomial **relation);
// Keeps the first `count` columns.
void relations_truncate(Relations *relations, size_t count);
void relations_free(Relations *relations);
