// The prover's normal form of the operators that are not polynomial. Every rewrite here is an
// equality in all states, and is trusted. What is left as an atom is one of
//
//   p / c, for a constant c > 1      p / q      p % q      p ^ q      a[p]      f(...)      b ? p :
//   q
//
// with polynomials in normal form as operands, and a variable as the array.
#pragma once

#include "core/logic/polynomial.h"

// For a Ring's `expand`.
const Polynomial *normal_form_expand(Ring *ring, const Term *term);
// The term with its integer operands in normal form.
const Term *normal_form_of_operands(Ring *ring, const Term *term);
// Splits the dividend as multiple * divisor + rest, where that makes it shorter. Returns the rest.
const Polynomial *normal_form_divide(Ring *ring, const Polynomial *dividend,
                                     const Polynomial *divisor, const Polynomial **multiple);
