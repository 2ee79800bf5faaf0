#include "core/invariants/shrinking.h"

#include "core/base/memory.h"

enum { SHRINKING_FUEL = 1500000, MOST_ROUNDS = 4, SMALL_VALUES = 4, MOST_HALVINGS = 256 };

// One number of the input.
typedef struct {
  const Term *variable;
  mpz_srcptr index; // of a cell; NULL for an integer, and for the value of all unlisted cells
  bool with_twins;  // variables of the same value change along, as `x = x0` demands
} Place;

typedef struct {
  Trial *trial;
  int64_t fuel, limit;
  State attempt;
  bool progressed;
} Shrinker;

static bool may_go_on(const Shrinker *shrinker) {
  return shrinker->trial->dice->spent < shrinker->limit &&
         !deadline_passed(shrinker->trial->deadline);
}

// Whether the input still fails with `value` in the variable; if so, it is kept.
static bool try_value(Shrinker *shrinker, Place place, const Value *value) {
  if (!may_go_on(shrinker))
    return false;
  Trial *trial = shrinker->trial;
  const TermList *variables = &trial->dice->survey->inputs;
  state_assign(&shrinker->attempt, &trial->input);
  value_assign(state_slot(&shrinker->attempt, place.variable), value);
  size_t twins = 0;
  for (size_t i = 0; place.with_twins && i < variables->count; i++) {
    const Term *other = variables->items[i];
    if (other != place.variable && other->sort == place.variable->sort &&
        value_equal(state_get(&trial->input, other), state_get(&trial->input, place.variable))) {
      value_assign(state_slot(&shrinker->attempt, other), value);
      twins++;
    }
  }
  bool fails = (twins || !place.with_twins) &&
               trial_run(trial, &shrinker->attempt, shrinker->fuel) == TRIAL_FAILS;
  shrinker->progressed |= fails;
  return fails;
}

static bool try_number(Shrinker *shrinker, Place place, mpz_srcptr number) {
  Value value;
  value_init(&value);
  value_assign(&value, state_get(&shrinker->trial->input, place.variable));
  if (place.index)
    value_store(&value, place.index, number);
  else
    mpz_set(value.integer, number);
  bool fails = try_value(shrinker, place, &value);
  value_free(&value);
  return fails;
}

// Bisects between 0, which does not fail, and `failing`.
static void bisect(Shrinker *shrinker, Place place, mpz_ptr failing) {
  mpz_t harmless, middle;
  mpz_inits(harmless, middle, NULL);
  for (int i = 0; i < MOST_HALVINGS && may_go_on(shrinker); i++) {
    mpz_add(middle, harmless, failing);
    mpz_tdiv_q_2exp(middle, middle, 1);
    if (!mpz_cmp(middle, harmless))
      break;
    mpz_set(try_number(shrinker, place, middle) ? failing : harmless, middle);
  }
  mpz_clears(harmless, middle, NULL);
}

static void shrink_number(Shrinker *shrinker, Place place) {
  const Value *value = state_get(&shrinker->trial->input, place.variable);
  mpz_t current, small;
  mpz_init_set(current, place.index ? value_select(value, place.index) : value->integer);
  mpz_init(small);
  bool settled = false;
  for (long i = 1; i <= 2 * SMALL_VALUES + 1 && !settled; i++) {
    mpz_set_si(small, i % 2 ? -(i / 2) : i / 2); // 0, 1, -1, 2, ...
    settled = !mpz_cmp(small, current) || try_number(shrinker, place, small);
  }
  if (!settled)
    bisect(shrinker, place, current);
  mpz_clears(current, small, NULL);
}

static void drop_cell(Shrinker *shrinker, Place place) {
  const Value *array = state_get(&shrinker->trial->input, place.variable);
  Value rest;
  value_init(&rest);
  value_set_integer(&rest, array->integer);
  for (size_t i = 0; array->cells && i < array->cells->items.count; i++) {
    const Cell *cell = &array->cells->items.items[i];
    if (mpz_cmp(cell->index, place.index))
      value_store(&rest, cell->index, cell->value);
  }
  if (!try_value(shrinker, place, &rest))
    shrink_number(shrinker, place);
  value_free(&rest);
}

static void shrink_variable(Shrinker *shrinker, Place place) {
  shrink_number(shrinker, place);
  Value before;
  value_init(&before);
  value_assign(&before, state_get(&shrinker->trial->input, place.variable));
  for (size_t i = before.cells ? before.cells->items.count : 0; i-- && may_go_on(shrinker);) {
    place.index = before.cells->items.items[i].index;
    drop_cell(shrinker, place);
  }
  value_free(&before);
}

void shrinking_apply(Trial *trial, int64_t fuel) {
  Shrinker shrinker = {trial, fuel, trial->dice->spent + SHRINKING_FUEL, .progressed = true};
  const TermList *variables = &trial->dice->program->variables;
  trial->watch = NULL;
  for (int round = 0; round < MOST_ROUNDS && shrinker.progressed; round++) {
    shrinker.progressed = false;
    for (size_t i = 0; i < variables->count && may_go_on(&shrinker); i++) {
      shrink_variable(&shrinker, (Place){variables->items[i], NULL, false});
      shrink_variable(&shrinker, (Place){variables->items[i], NULL, true});
    }
  }
  state_free(&shrinker.attempt);
}
