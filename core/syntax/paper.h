// Mathematics as it is written on paper: 2x, ½ e, x² and n!. These read it, and report it with a
// fix. Where the fix is certain, the code is "math-notation". Internal to core/syntax.
#pragma once

#include "core/syntax/parsing.h"

typedef Expr *Rule(Parser *parser);

// Reads a superscript or factorial sign, if one follows the operand.
bool paper_accept_suffix(Parser *parser, const Expr *operand);

// Reads the rest of a product from a fraction or a missing `*` on, each factor by the rule.
// `factor_end` is where the factor before it ends, or 0 if there is none.
void paper_read_product(Parser *parser, uint32_t factor_end, Rule *factor);
