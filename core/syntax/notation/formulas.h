// Expressions and assertions in another notation: where they end, and their text in the language.
// The texts live in the converter's arena.
#pragma once

#include "core/syntax/notation/converter.h"

// Neighbouring words: [first, end).
typedef struct {
  const Word *first, *end;
} Phrase;

typedef struct {
  Phrase formula;
  const Word *end; // after its closing bracket; NULL where there is no assertion
  Role label;      // ROLE_INVARIANT for {inv: P}, ROLE_MEASURE for {bd: t}, else ROLE_NONE
  Trait trait;     // its brackets; 0 for `@`
} Assertion;

// The assertion that starts at the word. Braces that hold commands are none.
Assertion formulas_assertion_at(const Converter *converter, const Word *word);
// Whether the word is a brace that holds commands.
bool formulas_opens_block(const Converter *converter, const Word *word);
// Passes an expression that has no brackets around it, and stops the converter if there is none.
Phrase formulas_read(Converter *converter);

// The word after the bracket that closes the one at `opening`, or NULL.
const Word *formulas_after_group(const Word *opening);
// Without brackets that enclose all of it.
Phrase formulas_unwrapped(Phrase phrase);
bool formulas_contains(const Converter *converter, Phrase whole, Phrase part);
const char *formulas_text(Converter *converter, Phrase phrase);
// The same for a phrase that must be a formula.
const char *formulas_claim(Converter *converter, Phrase phrase);
