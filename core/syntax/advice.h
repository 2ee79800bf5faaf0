// Messages for a token that does not fit, where the cause is known: a sign from mathematics, or a
// habit from another language. Each says how to write the thing here. Internal to core/syntax.
#pragma once

#include "core/syntax/parsing.h"

// Offers to replace the span, with the title "Write `TEXT`".
void advice_offer_to_write(Parser *parser, Diagnostic *diagnostic, Span span, const char *text);

// Reports the next token, which is a lookalike, and leaves it to the caller to pass it.
void advice_on_lookalike(Parser *parser);

// Reports an invisible character that cuts a name, number or symbol in two at the next token, and
// says whether there is one. It is the cause of whatever else is wrong there.
bool advice_on_invisible_split(Parser *parser);

// These fail, and return true, if they know what is wrong with the next token, or with the name
// that was read as the target of an assignment and has no `:=` after it.
bool advice_on_unexpected(Parser *parser);
bool advice_on_target(Parser *parser, Span name);

// How to write Σ or Π, if the text starts with one; else NULL.
const char *advice_for_big_operator(const char *text);
