// Facts about defined functions that unfolding alone never shows, as that a factorial is positive,
// or that a sum of the first n cells ignores a change to a later one.
#pragma once

#include "core/logic/term.h"

// A formula that holds for all values of the function's parameters. If it has an `array`, it speaks
// of the call in which that parameter is changed at `index` to `element`, for all values of those.
typedef struct {
  const Function *function;
  const Term *formula;
  const Term *array, *index, *element;
  bool fallback; // of no use if the guess before it holds
} Property;

typedef VECTOR(Property) Properties;

// Appends candidates, which need a proof. Earlier ones help to prove later ones.
void properties_guess(Arena *arena, TermTable *table, const Function *function,
                      Properties *guesses);
// What the properties say of one call.
const Term *properties_at_call(TermTable *table, const Properties *known, const Term *call);
