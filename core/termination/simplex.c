// A row says: denominator * (its label) = constant + the sum of cell * (the column's label). Its
// cells are the constant, one for each unknown, and the denominator. The last row holds the costs.
// No cost is negative, so the start, with every unknown 0, is optimal if it is feasible.
#include "core/termination/simplex.h"

#include "core/base/memory.h"

enum { MOST_CELLS = 400000 };

uint32_t simplex_add_unknown(Simplex *simplex, unsigned cost) {
  VECTOR_PUSH(&simplex->costs, cost);
  return (uint32_t)simplex->costs.count;
}

uint32_t simplex_add_signed(Simplex *simplex, unsigned cost) {
  simplex_add_unknown(simplex, cost);
  return simplex_add_unknown(simplex, cost) - 1;
}

uint32_t simplex_add_row(Simplex *simplex, bool is_equation) {
  VECTOR_PUSH(&simplex->is_equation, is_equation);
  return (uint32_t)simplex->is_equation.count - 1;
}

void simplex_add_entry(Simplex *simplex, SimplexEntry entry) {
  VECTOR_PUSH(&simplex->entries, entry);
}

void simplex_add_signed_entry(Simplex *simplex, SimplexEntry entry) {
  simplex_add_entry(simplex, entry);
  entry.unknown++;
  entry.negated = !entry.negated;
  simplex_add_entry(simplex, entry);
}

static size_t row_count(const Simplex *simplex) {
  return simplex->is_equation.count;
}

// Also the place of a row's denominator.
static size_t column_count(const Simplex *simplex) {
  return simplex->costs.count + 1;
}

static size_t cell_count(const Simplex *simplex) {
  return (row_count(simplex) + 1) * (column_count(simplex) + 1);
}

static mpz_t *row_at(const Simplex *simplex, size_t row) {
  return simplex->cells + row * (column_count(simplex) + 1);
}

static uint32_t *label_of_row(const Simplex *simplex, size_t row) {
  return &simplex->labels[column_count(simplex) + row];
}

static bool must_be_zero(const Simplex *simplex, size_t row) {
  size_t label = *label_of_row(simplex, row), columns = column_count(simplex);
  return label >= columns && simplex->is_equation.items[label - columns];
}

static void build_tableau(Simplex *simplex) {
  size_t rows = row_count(simplex), columns = column_count(simplex);
  simplex->cells = memory_resize(NULL, cell_count(simplex) * sizeof(mpz_t));
  for (size_t i = 0; i < cell_count(simplex); i++)
    mpz_init(simplex->cells[i]);
  simplex->labels = memory_new(columns + rows, sizeof *simplex->labels);
  for (size_t i = 0; i < columns + rows; i++)
    simplex->labels[i] = (uint32_t)i;
  for (size_t row = 0; row < rows; row++)
    mpz_set_ui(row_at(simplex, row)[columns], 1);
  for (size_t column = 1; column < columns; column++)
    if (simplex->costs.items[column - 1])
      mpz_set_ui(row_at(simplex, rows)[column], simplex->costs.items[column - 1]);
  for (size_t i = 0; i < simplex->entries.count; i++) {
    SimplexEntry entry = simplex->entries.items[i];
    mpz_ptr cell = row_at(simplex, entry.row)[entry.unknown];
    (entry.negated ? mpz_sub : mpz_add)(cell, cell, entry.coefficient);
  }
}

// The number of rows where none is violated.
static size_t violated_row(const Simplex *simplex) {
  size_t rows = row_count(simplex), found = rows;
  for (size_t row = 0; row < rows; row++) {
    int sign = mpz_sgn(row_at(simplex, row)[0]);
    if ((sign < 0 || (sign > 0 && must_be_zero(simplex, row))) &&
        (found == rows || *label_of_row(simplex, row) < *label_of_row(simplex, found)))
      found = row;
  }
  return found;
}

// The column that mends the row at the least cost; 0 where none can.
static size_t cheapest_column(const Simplex *simplex, mpz_t *row, mpz_ptr scratch) {
  mpz_t *costs = row_at(simplex, row_count(simplex));
  size_t best = 0;
  for (size_t column = 1; column < column_count(simplex); column++) {
    if (mpz_sgn(row[column]) <= 0)
      continue;
    mpz_mul(scratch, costs[column], row[best]);
    mpz_submul(scratch, costs[best], row[column]);
    if (!best || mpz_sgn(scratch) < 0 ||
        (!mpz_sgn(scratch) && simplex->labels[column] < simplex->labels[best]))
      best = column;
  }
  return best;
}

static void negate(mpz_t *row, size_t columns) {
  for (size_t i = 0; i < columns; i++)
    mpz_neg(row[i], row[i]);
}

static void divide_by_common_factor(mpz_t *row, size_t columns, mpz_ptr factor) {
  mpz_set(factor, row[columns]);
  for (size_t i = 0; i < columns && mpz_cmp_ui(factor, 1); i++)
    if (mpz_sgn(row[i]))
      mpz_gcd(factor, factor, row[i]);
  if (mpz_cmp_ui(factor, 1) <= 0)
    return;
  for (size_t i = 0; i <= columns; i++)
    if (mpz_sgn(row[i]))
      mpz_divexact(row[i], row[i], factor);
}

// Replaces the column's old label in `row` by what `solved` says it is.
static void substitute(mpz_t *row, mpz_t *solved, size_t column, size_t columns, mpz_ptr factor) {
  mpz_swap(factor, row[column]);
  mpz_set_ui(row[column], 0);
  bool scaled = mpz_cmp_ui(solved[columns], 1) != 0;
  for (size_t i = 0; scaled && i <= columns; i++)
    if (mpz_sgn(row[i]))
      mpz_mul(row[i], row[i], solved[columns]);
  for (size_t i = 0; i < columns; i++)
    if (mpz_sgn(solved[i]))
      mpz_addmul(row[i], factor, solved[i]);
  divide_by_common_factor(row, columns, factor);
}

static void pivot(Simplex *simplex, size_t row, size_t column, mpz_ptr scratch, int64_t *budget) {
  size_t columns = column_count(simplex);
  mpz_t *solved = row_at(simplex, row);
  mpz_swap(solved[column], solved[columns]);
  negate(solved, columns);
  mpz_neg(solved[column], solved[column]);
  if (must_be_zero(simplex, row))
    mpz_set_ui(solved[column], 0);
  uint32_t leaving = *label_of_row(simplex, row);
  *label_of_row(simplex, row) = simplex->labels[column];
  simplex->labels[column] = leaving;
  size_t limbs = mpz_size(solved[0]) + mpz_size(solved[columns]);
  for (size_t other = 0; other <= row_count(simplex); other++) {
    if (other == row || !mpz_sgn(row_at(simplex, other)[column]))
      continue;
    substitute(row_at(simplex, other), solved, column, columns, scratch);
    *budget -= (int64_t)(columns * (1 + limbs * limbs / 16));
  }
  *budget -= (int64_t)(columns + row_count(simplex));
}

SimplexResult simplex_solve(Simplex *simplex, int64_t *budget) {
  *budget -= (int64_t)(cell_count(simplex) + 20 * simplex->entries.count);
  if (*budget <= 0 || cell_count(simplex) > MOST_CELLS)
    return SIMPLEX_GAVE_UP;
  build_tableau(simplex);
  mpz_t scratch;
  mpz_init(scratch);
  SimplexResult result = SIMPLEX_GAVE_UP;
  while (*budget > 0 && result == SIMPLEX_GAVE_UP) {
    size_t row = violated_row(simplex);
    if (row == row_count(simplex)) {
      result = SIMPLEX_SOLVED;
      break;
    }
    if (mpz_sgn(row_at(simplex, row)[0]) > 0)
      negate(row_at(simplex, row), column_count(simplex));
    size_t column = cheapest_column(simplex, row_at(simplex, row), scratch);
    if (column)
      pivot(simplex, row, column, scratch, budget);
    else
      result = SIMPLEX_INFEASIBLE;
  }
  mpz_clear(scratch);
  return result;
}

// Of the two halves of a signed unknown, at most one labels a row; the other is 0.
void simplex_signed_value(const Simplex *simplex, uint32_t unknown, mpq_ptr value) {
  mpq_set_ui(value, 0, 1);
  for (size_t row = 0; row < row_count(simplex); row++) {
    uint32_t label = *label_of_row(simplex, row);
    if (label != unknown && label != unknown + 1)
      continue;
    mpq_set_num(value, row_at(simplex, row)[0]);
    mpq_set_den(value, row_at(simplex, row)[column_count(simplex)]);
    mpq_canonicalize(value);
    if (label != unknown)
      mpq_neg(value, value);
  }
}

void simplex_free(Simplex *simplex) {
  for (size_t i = 0; simplex->cells && i < cell_count(simplex); i++)
    mpz_clear(simplex->cells[i]);
  free(simplex->cells);
  free(simplex->labels);
  VECTOR_FREE(&simplex->costs);
  VECTOR_FREE(&simplex->is_equation);
  VECTOR_FREE(&simplex->entries);
}
