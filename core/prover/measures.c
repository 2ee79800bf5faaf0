#include "core/prover/measures.h"

#include "core/base/memory.h"
#include "core/logic/polynomial.h"
#include "core/logic/substitution.h"

enum { MOST_GUESSES = 80, MOST_PAIRED = 5, MOST_VISITS = 200 };

typedef struct {
  Arena *arena;
  Ring ring;
  const Function *function;
  TermList guesses;
  int visits;
} Guesser;

static void add(Guesser *guesser, const Term *guess) {
  if (guesser->guesses.count < MOST_GUESSES && !term_list_contains(&guesser->guesses, guess))
    ARENA_PUSH(guesser->arena, &guesser->guesses, guess);
}

static void add_distance(Guesser *guesser, const Term *from, const Term *to) {
  const Polynomial *distance = polynomial_of_difference(&guesser->ring, to, from);
  const Term *guess = polynomial_to_term(&guesser->ring, distance);
  TermList variables = {0};
  substitution_free_variables(guess, &variables);
  bool usable = variables.count && !(guess->features & TERM_HAS_CALL);
  for (size_t i = 0; i < variables.count; i++)
    usable &= term_list_contains(&guesser->function->parameters, variables.items[i]);
  VECTOR_FREE(&variables);
  if (usable)
    add(guesser, guess);
}

// With `positive`, the distances that the formula keeps at least zero.
static void add_guards(Guesser *guesser, const Term *formula, bool positive) {
  if (guesser->visits++ > MOST_VISITS)
    return;
  if (formula->kind >= TERM_NOT && formula->kind <= TERM_OR) {
    for (uint32_t i = 0; i < formula->count; i++)
      add_guards(guesser, formula->operands[i], positive != (formula->kind == TERM_NOT));
  } else if (term_is_comparison(formula) && formula->operands[0]->sort == SORT_INTEGER) {
    bool rising = (formula->kind == TERM_LESS || formula->kind == TERM_LESS_EQUAL) == positive;
    add_distance(guesser, formula->operands[!rising], formula->operands[rising]);
  }
}

static void add_combinations(Guesser *guesser, const TermList *numbers) {
  TermTable *table = guesser->ring.table;
  const Term *sum = NULL, *size = NULL;
  for (size_t i = 0; i < numbers->count; i++) {
    const Term *number = numbers->items[i], *absolute = term_unary(table, TERM_ABS, number);
    add(guesser, absolute);
    add(guesser, term_unary(table, TERM_NEGATE, number));
    sum = sum ? term_binary(table, TERM_ADD, sum, number) : number;
    size = size ? term_binary(table, TERM_ADD, size, absolute) : absolute;
  }
  if (sum) {
    add(guesser, sum);
    add(guesser, size);
  }
  for (size_t i = 0; i < MINIMUM(numbers->count, MOST_PAIRED); i++) {
    for (size_t j = 0; j < i; j++) {
      const Term *a = numbers->items[j], *b = numbers->items[i];
      add(guesser, term_binary(table, TERM_ADD, a, b));
      add(guesser, term_binary(table, TERM_SUBTRACT, a, b));
      add(guesser, term_binary(table, TERM_SUBTRACT, b, a));
      add(guesser, term_binary(table, TERM_MAX, a, b));
      add(guesser, term_binary(table, TERM_MIN, a, b));
      add(guesser, term_unary(table, TERM_ABS, term_binary(table, TERM_SUBTRACT, a, b)));
    }
  }
}

TermList measures_guess(Arena *arena, TermTable *table, const Function *function,
                        const CallSites *sites) {
  Guesser guesser = {.arena = arena, .function = function};
  ring_init(&guesser.ring, table);
  TermList numbers = {0};
  for (size_t i = 0; i < function->parameters.count; i++) {
    if (function->parameters.items[i]->sort == SORT_INTEGER) {
      ARENA_PUSH(arena, &numbers, function->parameters.items[i]);
      add(&guesser, function->parameters.items[i]);
    }
  }
  for (size_t i = 0; i < sites->count; i++)
    if (sites->items[i].caller == function)
      add_guards(&guesser, sites->items[i].condition, true);
  add_combinations(&guesser, &numbers);
  // A function that only passes a call on may have nothing to measure.
  add(&guesser, term_small_integer(table, 0));
  ring_free(&guesser.ring);
  return guesser.guesses;
}
