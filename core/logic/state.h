// Concrete values, and states that give one to each variable of a term table. A Value or State
// owns what it holds and must be freed; a zeroed State is ready, and gives every variable 0.
#pragma once

#include "core/base/text.h"
#include "core/logic/term.h"

typedef struct {
  mpz_t index, value;
} Cell;

// Shared between values and copied before a write.
typedef struct {
  size_t references;
  VECTOR(Cell) items; // by rising index
} Cells;

// An integer, a truth value (0 or 1), or an array: `integer` in every cell that `cells` lacks.
// The term that a value belongs to says which.
typedef struct {
  mpz_t integer;
  Cells *cells; // NULL for none
} Value;

void value_init(Value *value);
void value_free(Value *value);
void value_assign(Value *target, const Value *source);
void value_set_integer(Value *value, mpz_srcptr integer);
void value_set_small(Value *value, long integer);
void value_swap(Value *a, Value *b);
// Valid until the array changes.
mpz_srcptr value_select(const Value *array, mpz_srcptr index);
void value_store(Value *array, mpz_srcptr index, mpz_srcptr element);
bool value_equal(const Value *a, const Value *b);
// `7`, `true`, or for an array `[0: 5, 3: 7, else 0]`.
void value_print(Text *out, const Value *value, Sort sort);
// Reads what value_print() writes, and for an array also `[5, 6, 7]`, which starts at index 0.
bool value_read(Value *value, const char *text, Sort sort);

typedef struct {
  Value *values; // by the variable's `index`
  size_t count;
} State;

// Never NULL. Valid until the next state_slot().
const Value *state_get(const State *state, const Term *variable);
// The variable's value, to be changed in place. Valid until the next state_slot().
Value *state_slot(State *state, const Term *variable);
void state_assign(State *target, const State *source);
void state_free(State *state);
// `x = 1, i = 0`, for a message: long numbers and long lists are shortened.
void state_print(Text *out, const State *state, const TermList *variables);
