#include "core/invariants/guess.h"

#include "core/base/map.h"

void guesses_add_variant(Guesses *guesses, const Term *formula, int cost, const Term *model) {
  if (formula->features & TERM_HAS_VARIABLE && formula->size <= GUESS_LARGEST)
    VECTOR_PUSH(guesses, (Guess){.formula = formula, .cost = cost, .model = model});
}

void guesses_add(Guesses *guesses, const Term *formula, int cost) {
  guesses_add_variant(guesses, formula, cost, NULL);
}

static int by_cost(const void *left, const void *right) {
  const Guess *a = left, *b = right;
  if (a->cost != b->cost)
    return a->cost < b->cost ? -1 : 1;
  return (a->position > b->position) - (a->position < b->position);
}

void guesses_sort(Guesses *guesses) {
  if (!guesses->count)
    return;
  for (size_t i = 0; i < guesses->count; i++)
    guesses->items[i].position = (uint32_t)i;
  qsort(guesses->items, guesses->count, sizeof *guesses->items, by_cost);
  Map seen = {0};
  size_t kept = 0;
  for (size_t i = 0; i < guesses->count; i++) {
    const Term *formula = guesses->items[i].formula;
    if (!map_get(&seen, formula->id))
      guesses->items[kept++] = guesses->items[i];
    map_put(&seen, formula->id, formula);
  }
  guesses->count = kept;
  map_free(&seen);
}

bool guesses_contain(const Guesses *guesses, const Term *formula) {
  for (size_t i = 0; i < guesses->count; i++)
    if (guesses->items[i].formula == formula)
      return true;
  return false;
}
