#include "core/prover/properties.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { MOST_PARAMETERS = 6, LARGEST_BODY = 200 };

typedef struct {
  Arena *arena;
  TermTable *table;
  Properties *guesses;
  const Term *call; // at the parameters themselves
  Property next;
  const Term *claim; // of the last guess
} Guesser;

static void guess(Guesser *guesser, const Term *condition, TermKind kind, const Term *left,
                  const Term *right) {
  kind = left->sort == SORT_BOOLEAN ? TERM_IFF : kind;
  const Term *claim = guesser->claim = term_binary(guesser->table, kind, left, right);
  guesser->next.formula = formula_or(guesser->table, formula_not(guesser->table, condition), claim);
  ARENA_PUSH(guesser->arena, guesser->guesses, guesser->next);
  guesser->next.fallback = false;
}

// The last guess again, under a stronger condition.
static void guess_at_least_if(Guesser *guesser, const Term *condition) {
  guesser->next.fallback = true;
  guess(guesser, condition, guesser->claim->kind, guesser->claim->operands[0],
        guesser->claim->operands[1]);
}

static const Term *all_at_least(const Guesser *guesser, const Term *bound) {
  const Term *all = term_boolean(guesser->table, true);
  for (uint32_t i = 0; i < guesser->call->count; i++)
    if (guesser->call->operands[i]->sort == SORT_INTEGER)
      all = formula_and(
          guesser->table, all,
          term_binary(guesser->table, TERM_GREATER_EQUAL, guesser->call->operands[i], bound));
  return all;
}

static void guess_ranges(Guesser *guesser) {
  TermTable *table = guesser->table;
  const Term *call = guesser->call;
  for (long least = 0; least <= 1; least++) {
    const Term *bound = term_small_integer(table, least);
    guess(guesser, term_boolean(table, true), TERM_GREATER_EQUAL, call, bound);
    guess_at_least_if(guesser, all_at_least(guesser, bound));
  }
  for (uint32_t i = 0; i < call->count; i++) {
    const Term *parameter = call->operands[i];
    if (parameter->sort != SORT_INTEGER)
      continue;
    const Term *natural =
        term_binary(table, TERM_GREATER_EQUAL, parameter, term_small_integer(table, 0));
    const Term *positive = all_at_least(guesser, term_small_integer(table, 1));
    guess(guesser, natural, TERM_LESS_EQUAL, call, parameter);
    guess_at_least_if(guesser, positive);
    guess(guesser, positive, TERM_GREATER_EQUAL, call, parameter);
  }
}

// What functions like the greatest common divisor have: symmetry, and Euclid's step.
static void guess_divisor_laws(Guesser *guesser) {
  TermTable *table = guesser->table;
  const Term *call = guesser->call, *a = call->operands[0], *b = call->operands[1];
  const Term *natural = all_at_least(guesser, term_small_integer(table, 0));
  const Term *positive = all_at_least(guesser, term_small_integer(table, 1));
  const Term *swapped = term_call(table, call->function, (const Term *[]){b, a});
  guess(guesser, natural, TERM_EQUAL, call, swapped);
  guess_at_least_if(guesser, positive);
  guess(guesser, positive, TERM_EQUAL, call,
        substitution_apply_one(table, call, a, term_binary(table, TERM_REMAINDER, a, b)));
}

// A power that is defined by recursion gets the laws of the operator.
static void guess_power(Guesser *guesser, const Term *base, const Term *exponent) {
  TermTable *table = guesser->table;
  const Term *natural =
      term_binary(table, TERM_GREATER_EQUAL, exponent, term_small_integer(table, 0));
  guess(guesser, natural, TERM_EQUAL, guesser->call,
        term_binary(table, TERM_POWER, base, exponent));
}

static void guess_closed_forms(Guesser *guesser) {
  const Term *call = guesser->call;
  if (call->features & TERM_HAS_ARRAY)
    return;
  if (call->count == 1) {
    const Term *one = term_small_integer(guesser->table, 1);
    guess_power(guesser, term_call(guesser->table, call->function, &one), call->operands[0]);
  } else if (call->count == 2) {
    guess_power(guesser, call->operands[0], call->operands[1]);
    guess_power(guesser, call->operands[1], call->operands[0]);
    guess_divisor_laws(guesser);
  }
}

// With 0 for each recursive call, the body of a sum or a count is what one cell adds to it.
static const Term *without_recursion(Guesser *guesser, const Term *term) {
  if (term->kind == TERM_CALL && term->function == guesser->call->function)
    return term_small_integer(guesser->table, 0);
  const Term **operands = ARENA_ARRAY(guesser->arena, const Term *, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = without_recursion(guesser, term->operands[i]);
  return term_rebuild(guesser->table, term, operands);
}

// A change on one side of a parameter has no effect, and one below it changes what that cell adds.
static void guess_changes(Guesser *guesser, const Term *array, const Term *limit) {
  TermTable *table = guesser->table;
  const Term *index = term_variable(table, "index#", SORT_INTEGER), *call = guesser->call;
  const Term *element = term_variable(table, "element#", SORT_INTEGER);
  guesser->next = (Property){call->function, .array = array, .index = index, .element = element};
  const Term *stored = term_ternary(table, TERM_STORE, array, index, element);
  const Term *changed = substitution_apply_one(table, call, array, stored);
  const Term *zero = term_small_integer(table, 0);
  guess(guesser, term_binary(table, TERM_GREATER_EQUAL, index, limit), TERM_EQUAL, changed, call);
  guess_at_least_if(guesser, term_binary(table, TERM_GREATER, index, limit));
  guess(guesser, term_binary(table, TERM_LESS_EQUAL, index, limit), TERM_EQUAL, changed, call);
  guess_at_least_if(guesser, term_binary(table, TERM_LESS, index, limit));
  if (call->sort != SORT_INTEGER || !call->function->body ||
      call->function->body->size > LARGEST_BODY)
    return;
  const Term *effect = term_binary(table, TERM_SUBTRACT, changed, call);
  const Term *after = term_binary(table, TERM_ADD, index, term_small_integer(table, 1));
  const Term *inside = formula_and(table, term_binary(table, TERM_LESS_EQUAL, zero, index),
                                   term_binary(table, TERM_LESS, index, limit));
  const Term *share =
      substitution_apply_one(table, without_recursion(guesser, call->function->body), limit, after);
  const Term *new_share = substitution_apply_one(table, share, array, stored);
  guess(guesser, inside, TERM_EQUAL, effect, term_binary(table, TERM_SUBTRACT, new_share, share));
}

void properties_guess(Arena *arena, TermTable *table, const Function *function,
                      Properties *guesses) {
  const TermList *parameters = &function->parameters;
  if (parameters->count > MOST_PARAMETERS)
    return;
  Guesser guesser = {arena, table, guesses, term_call(table, function, parameters->items),
                     .next = {.function = function}};
  if (function->result == SORT_INTEGER) {
    guess_ranges(&guesser);
    guess_closed_forms(&guesser);
  }
  for (size_t i = 0; i < parameters->count; i++)
    for (size_t j = 0; j < parameters->count; j++)
      if (parameters->items[i]->sort == SORT_ARRAY && parameters->items[j]->sort == SORT_INTEGER)
        guess_changes(&guesser, parameters->items[i], parameters->items[j]);
}

// `true` for a property of changed arrays, where the call's array is not one.
static const Term *instance(TermTable *table, const Property *property, const Term *call) {
  Binding bindings[MOST_PARAMETERS + 2];
  size_t count = 0;
  for (uint32_t i = 0; i < call->count; i++) {
    const Term *parameter = call->function->parameters.items[i], *argument = call->operands[i];
    if (parameter == property->array) {
      if (argument->kind != TERM_STORE)
        return term_boolean(table, true);
      bindings[count++] = (Binding){property->index, argument->operands[1]};
      bindings[count++] = (Binding){property->element, argument->operands[2]};
      argument = argument->operands[0];
    }
    bindings[count++] = (Binding){parameter, argument};
  }
  return substitution_apply(table, property->formula, bindings, count);
}

const Term *properties_at_call(TermTable *table, const Properties *known, const Term *call) {
  const Term *all = term_boolean(table, true);
  for (size_t i = 0; i < known->count; i++)
    if (known->items[i].function == call->function)
      all = formula_and(table, all, instance(table, &known->items[i], call));
  return all;
}
