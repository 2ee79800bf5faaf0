// Messages for mathematics as it is written on paper, and for habits from other languages: each
// says how to write the thing here, with a fix where one is certain. Internal to core/syntax.
#pragma once

#include "core/syntax/parsing.h"

// These four report the next token, and leave it to the caller to pass it.
void advice_on_lookalike(Parser *parser);
void advice_on_superscript(Parser *parser);
void advice_on_factorial(Parser *parser, const Expr *operand);
void advice_on_missing_times(Parser *parser);

// Reads a fraction that is a factor of a product. `times` is the `*` before it, an empty span at
// the end of the factor before it, or NULL if it comes first. Returns the denominator, which
// advice_end_fraction() puts after the last factor.
const char *advice_on_fraction(Parser *parser, const Span *times);
void advice_end_fraction(Parser *parser, const char *denominator);

// Fails with a message of its own if it knows why the next token does not fit.
bool advice_on_unexpected(Parser *parser);
