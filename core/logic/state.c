#include "core/logic/state.h"

#include <ctype.h>

#include "core/base/limits.h"
#include "core/base/memory.h"

enum { LONGEST_SHOWN_VALUE = 120, MOST_SHOWN_VARIABLES = 12 };

void value_init(Value *value) {
  mpz_init(value->integer);
  value->cells = NULL;
}

static void drop_cells(Value *value) {
  Cells *cells = value->cells;
  value->cells = NULL;
  if (!cells || --cells->references)
    return;
  for (size_t i = 0; i < cells->items.count; i++)
    mpz_clears(cells->items.items[i].index, cells->items.items[i].value, NULL);
  VECTOR_FREE(&cells->items);
  free(cells);
}

void value_free(Value *value) {
  drop_cells(value);
  mpz_clear(value->integer);
}

void value_assign(Value *target, const Value *source) {
  mpz_set(target->integer, source->integer);
  if (target->cells == source->cells)
    return;
  drop_cells(target);
  target->cells = source->cells;
  if (target->cells)
    target->cells->references++;
}

void value_set_integer(Value *value, mpz_srcptr integer) {
  mpz_set(value->integer, integer);
  drop_cells(value);
}

void value_set_small(Value *value, long integer) {
  mpz_set_si(value->integer, integer);
  drop_cells(value);
}

void value_swap(Value *a, Value *b) {
  Value held = *a;
  *a = *b;
  *b = held;
}

static size_t cell_count(const Value *array) {
  return array->cells ? array->cells->items.count : 0;
}

// Whether the cell exists; `*at` is where it is or would go.
static bool find_cell(const Value *array, mpz_srcptr index, size_t *at) {
  size_t low = 0, high = cell_count(array);
  while (low < high) {
    *at = (low + high) / 2;
    int order = mpz_cmp(array->cells->items.items[*at].index, index);
    if (!order)
      return true;
    if (order < 0)
      low = *at + 1;
    else
      high = *at;
  }
  *at = low;
  return false;
}

mpz_srcptr value_select(const Value *array, mpz_srcptr index) {
  size_t at;
  return find_cell(array, index, &at) ? array->cells->items.items[at].value : array->integer;
}

static Cell new_cell(mpz_srcptr index, mpz_srcptr element) {
  Cell cell;
  mpz_init_set(cell.index, index);
  mpz_init_set(cell.value, element);
  return cell;
}

static Cells *own_cells(Value *array) {
  if (array->cells && array->cells->references == 1)
    return array->cells;
  Cells *copy = memory_new(1, sizeof *copy);
  copy->references = 1;
  for (size_t i = 0; array->cells && i < array->cells->items.count; i++) {
    const Cell *cell = &array->cells->items.items[i];
    VECTOR_PUSH(&copy->items, new_cell(cell->index, cell->value));
  }
  drop_cells(array);
  return array->cells = copy;
}

void value_store(Value *array, mpz_srcptr index, mpz_srcptr element) {
  Cells *cells = own_cells(array);
  size_t at;
  if (find_cell(array, index, &at)) {
    mpz_set(cells->items.items[at].value, element);
    return;
  }
  Cell cell = new_cell(index, element);
  VECTOR_PUSH(&cells->items, cell);
  Cell *place = &cells->items.items[at];
  memmove(place + 1, place, (cells->items.count - 1 - at) * sizeof *place);
  *place = cell;
}

static bool cells_agree_with(const Value *array, const Value *other) {
  for (size_t i = 0; i < cell_count(array); i++) {
    const Cell *cell = &array->cells->items.items[i];
    if (mpz_cmp(cell->value, value_select(other, cell->index)))
      return false;
  }
  return true;
}

bool value_equal(const Value *a, const Value *b) {
  return !mpz_cmp(a->integer, b->integer) &&
         (a->cells == b->cells || (cells_agree_with(a, b) && cells_agree_with(b, a)));
}

void value_print(Text *out, const Value *value, Sort sort) {
  if (sort == SORT_BOOLEAN) {
    text_add(out, mpz_sgn(value->integer) ? "true" : "false");
    return;
  }
  if (sort == SORT_INTEGER) {
    text_add_integer(out, value->integer);
    return;
  }
  text_add_char(out, '[');
  for (size_t i = 0; i < cell_count(value); i++) {
    text_add_integer(out, value->cells->items.items[i].index);
    text_add(out, ": ");
    text_add_integer(out, value->cells->items.items[i].value);
    text_add(out, ", ");
  }
  text_add(out, "else ");
  text_add_integer(out, value->integer);
  text_add_char(out, ']');
}

// Skips spaces, and then `word` if it is there.
static bool accept(const char **text, const char *word) {
  while (isspace((unsigned char)**text))
    ++*text;
  bool found = !strncmp(*text, word, strlen(word));
  *text += found ? strlen(word) : 0;
  return found;
}

static bool read_integer(const char **text, mpz_ptr integer) {
  bool negative = !accept(text, "+") && (accept(text, "-") || accept(text, "−"));
  size_t length = strspn(*text, "0123456789");
  if (!length || length > LIMIT_NUMBER_BITS / 3)
    return false;
  char *digits = memory_copy_string(*text, length);
  mpz_set_str(integer, digits, 10);
  free(digits);
  if (negative)
    mpz_neg(integer, integer);
  *text += length;
  return true;
}

// One of `else v`, `i: v` and `v`; the last goes to the cell after `index`.
static bool read_cell(const char **text, Value *array, mpz_ptr index, mpz_ptr element) {
  if (accept(text, "else"))
    return read_integer(text, array->integer);
  if (!read_integer(text, element))
    return false;
  if (accept(text, ":")) {
    mpz_swap(index, element);
    if (!read_integer(text, element))
      return false;
  } else {
    mpz_add_ui(index, index, 1);
  }
  value_store(array, index, element);
  return true;
}

static bool read_array(const char **text, Value *array) {
  bool bracketed = accept(text, "[");
  if (bracketed && accept(text, "]"))
    return true;
  mpz_t index, element;
  mpz_init_set_si(index, -1);
  mpz_init(element);
  bool good;
  do
    good = read_cell(text, array, index, element);
  while (good && accept(text, ","));
  mpz_clears(index, element, NULL);
  return good && (!bracketed || accept(text, "]"));
}

bool value_read(Value *value, const char *text, Sort sort) {
  value_set_small(value, 0);
  bool good = sort == SORT_ARRAY ? read_array(&text, value) : read_integer(&text, value->integer);
  accept(&text, "");
  return good && !*text;
}

const Value *state_get(const State *state, const Term *variable) {
  static const mp_limb_t no_limbs = 0;
  static const Value zero = {MPZ_ROINIT_N((mp_limb_t *)&no_limbs, 0), NULL};
  return variable->index < state->count ? &state->values[variable->index] : &zero;
}

static void reserve(State *state, size_t count) {
  if (count <= state->count)
    return;
  state->values = memory_resize(state->values, count * sizeof *state->values);
  while (state->count < count)
    value_init(&state->values[state->count++]);
}

Value *state_slot(State *state, const Term *variable) {
  reserve(state, (size_t)variable->index + 1);
  return &state->values[variable->index];
}

void state_assign(State *target, const State *source) {
  reserve(target, source->count);
  for (size_t i = 0; i < target->count; i++) {
    if (i < source->count)
      value_assign(&target->values[i], &source->values[i]);
    else
      value_set_small(&target->values[i], 0);
  }
}

void state_free(State *state) {
  for (size_t i = 0; i < state->count; i++)
    value_free(&state->values[i]);
  free(state->values);
  *state = (State){0};
}

void state_print(Text *out, const State *state, const TermList *variables) {
  for (size_t i = 0; i < variables->count; i++) {
    if (i == MOST_SHOWN_VARIABLES) {
      text_add(out, ", ...");
      break;
    }
    const Term *variable = variables->items[i];
    text_format(out, "%s%s = ", i ? ", " : "", variable->name);
    size_t limit = out->length + LONGEST_SHOWN_VALUE;
    value_print(out, state_get(state, variable), variable->sort);
    if (out->length > limit) {
      text_truncate(out, limit);
      text_add(out, "...");
    }
  }
}
