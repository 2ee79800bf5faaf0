#include "core/invariants/probing.h"

#include "core/base/memory.h"

enum {
  WORDS = 3,
  PROBES = 64 * WORDS,
  MOST_PROBED_GUESSES = 300,
  SPOILT_CELLS = 7,
  FAR = 1000,
  PROBING_FUEL = 5000000
};

typedef struct {
  Guess *guess;
  uint64_t noticed[WORDS]; // a bit for each probe on which the guess is false
} Probed;

static void spoil(Dice *dice, const TermList *arrays, State *state) {
  Value *array = state_slot(state, arrays->items[dice_below(dice, arrays->count)]);
  mpz_t index, element;
  mpz_init_set_ui(index, dice_below(dice, dice_below(dice, SPOILT_CELLS) + 2));
  mpz_init_set_si(element, dice_below(dice, 2) ? FAR : -FAR);
  // Half of the time it is a value that occurs, as a search would notice no other.
  const Value *model = &state->values[dice_below(dice, state->count)];
  if (!model->cells && dice_below(dice, 2))
    mpz_set(element, model->integer);
  value_store(array, index, element);
  mpz_clears(index, element, NULL);
}

// Whether `a` notices all that `b` does.
static bool covers(const Probed *a, const Probed *b) {
  for (size_t i = 0; i < WORDS; i++)
    if (b->noticed[i] & ~a->noticed[i])
      return false;
  return true;
}

static bool is_simpler(const Probed *a, const Probed *b) {
  uint32_t sizes[] = {a->guess->formula->size, b->guess->formula->size};
  return sizes[0] != sizes[1] ? sizes[0] < sizes[1] : a < b;
}

// Of two that notice the same, the simpler one is kept.
static bool is_outdone(const Probed *all, size_t count, size_t at) {
  if (covers(&(Probed){0}, &all[at]))
    return true;
  for (size_t i = 0; i < count; i++)
    if (i != at && covers(&all[i], &all[at]) &&
        (is_simpler(&all[i], &all[at]) || !covers(&all[at], &all[i])))
      return true;
  return false;
}

static bool is_about_cells(const Term *formula) {
  return formula->features & TERM_HAS_ARRAY && formula->sort == SORT_BOOLEAN &&
         (formula->kind == TERM_FORALL || formula->kind == TERM_CALL);
}

void probing_reprice(Study *study, const CutPoint *point, const Samples *samples,
                     Guesses *guesses) {
  TermList arrays = {0};
  for (size_t i = 0; i < point->variables.count; i++)
    if (point->variables.items[i]->sort == SORT_ARRAY)
      VECTOR_PUSH(&arrays, point->variables.items[i]);
  VECTOR(Probed) probed = {0};
  for (size_t i = 0; arrays.count && samples->count && i < guesses->count; i++)
    if (is_about_cells(guesses->items[i].formula) && probed.count < MOST_PROBED_GUESSES)
      VECTOR_PUSH(&probed, (Probed){.guess = &guesses->items[i]});
  State probe = {0};
  int64_t limit = study->dice.spent + PROBING_FUEL;
  for (size_t i = 0;
       probed.count && i < PROBES && study->dice.spent < limit && !deadline_passed(study->deadline);
       i++) {
    state_assign(&probe, &samples->items[dice_below(&study->dice, samples->count)]->state);
    spoil(&study->dice, &arrays, &probe);
    for (size_t j = 0; j < probed.count; j++)
      if (dice_truth(&study->dice, probed.items[j].guess->formula, &probe) == TRUTH_FALSE)
        probed.items[j].noticed[i / 64] |= (uint64_t)1 << i % 64;
  }
  for (size_t i = 0; i < probed.count; i++) {
    Guess *guess = probed.items[i].guess;
    if (guess->cost > COST_CLAIM && is_outdone(probed.items, probed.count, i))
      guess->cost = COST_FAR_FETCHED + guess->cost / 2;
  }
  state_free(&probe);
  VECTOR_FREE(&probed);
  VECTOR_FREE(&arrays);
}
