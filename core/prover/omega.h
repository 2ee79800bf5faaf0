// Linear constraints over the integers, by Pugh's Omega test: equalities are solved, and the other
// variables go one by one, as in Fourier-Motzkin elimination. Numbers are machine words. A row that
// would overflow is dropped, so "no solution" is always right and a solution is only a guide.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "core/base/deadline.h"
#include "core/base/vector.h"

// The case decisions that something rests on, one bit each.
__extension__ typedef unsigned __int128 Reasons __attribute__((aligned(8)));

#define OMEGA_LARGEST (INT64_MAX / 4)

typedef struct {
  uint32_t variable;
  int64_t coefficient;
} Entry;

// entries + constant = 0, or >= 0. No number is beyond OMEGA_LARGEST.
typedef struct {
  Reasons reasons;
  int64_t constant;
  uint64_t hash; // of the entries, and negated with them
  uint32_t count;
  bool equality;
  Entry entries[]; // by rising variable
} Row;

typedef VECTOR(const Row *) RowList;

typedef enum { OMEGA_SOLVED, OMEGA_NO_SOLUTION, OMEGA_GAVE_UP } OmegaAnswer;

typedef struct {
  RowList rows;
  uint32_t variables;
  int64_t *values;   // zeroed by the caller; receives a solution near zero
  int64_t fuel;      // what is left
  Deadline deadline; // zeroed for none
  Reasons conflict;  // of the rows that have no solution
} OmegaProblem;

// Room for `capacity` entries.
Row *omega_new_row(Arena *arena, size_t capacity);
// Sorts the entries of a row that the caller has filled, and sets its hash.
void omega_finish_row(Row *row);

OmegaAnswer omega_solve(OmegaProblem *problem);
