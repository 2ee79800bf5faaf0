// Exact linear programming: Lemke's dual simplex method with Bland's rule, on rows of integers. A
// zeroed Simplex is empty. It borrows its coefficients until it is solved, and must be freed.
#pragma once

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

#include "core/base/vector.h"

typedef enum { SIMPLEX_SOLVED, SIMPLEX_INFEASIBLE, SIMPLEX_GAVE_UP } SimplexResult;

// Stands for the number 1 where an unknown is expected.
enum { SIMPLEX_ONE = 0 };

typedef struct {
  uint32_t row, unknown;
  mpz_srcptr coefficient;
  bool negated;
} SimplexEntry;

typedef struct {
  VECTOR(unsigned) costs; // by unknown, from 1
  VECTOR(bool) is_equation;
  VECTOR(SimplexEntry) entries;
  mpz_t *cells;     // the tableau, once solving has begun
  uint32_t *labels; // the unknown or slack that each column and then each row stands for
} Simplex;

// An unknown that is at least 0. A solution makes the sum of cost * unknown least.
uint32_t simplex_add_unknown(Simplex *simplex, unsigned cost);
// An unknown of either sign: the difference of the returned unknown and the next.
uint32_t simplex_add_signed(Simplex *simplex, unsigned cost);
// A sum that must be 0, or at least 0.
uint32_t simplex_add_row(Simplex *simplex, bool is_equation);
void simplex_add_entry(Simplex *simplex, SimplexEntry entry);
void simplex_add_signed_entry(Simplex *simplex, SimplexEntry entry);

// Takes what it does off `*budget`, and gives up once that is spent.
SimplexResult simplex_solve(Simplex *simplex, int64_t *budget);
void simplex_signed_value(const Simplex *simplex, uint32_t unknown, mpq_ptr value);
void simplex_free(Simplex *simplex);
