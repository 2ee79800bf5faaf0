// Terms of THEORY_PLAIN as Cora and Ctrl write them. Brackets are left out only where both tools
// are known to agree with school arithmetic.
#pragma once

#include "core/render/notation.h"

typedef struct {
  const char *not_equal, *quotient, *remainder;
  const char *open_not; // with its bracket
  const char *minus;    // what stands before a negated term
} InfixSyntax;

void infix_term(Text *out, const Term *term, const InfixSyntax *syntax);
