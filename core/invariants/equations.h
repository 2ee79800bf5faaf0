// Equations that hold on all the given samples of a cut point. Guesses are appended to a heap list.
#pragma once

#include "core/invariants/guess.h"
#include "core/invariants/study.h"

// Polynomial equations by rising degree, for as long as a degree has at most `most_monomials`
// monomials. Linear ones are always sought.
void equations_polynomial(Study *study, const Evidence *evidence, const Samples *samples,
                          size_t most_monomials, Guesses *guesses);

// Equations between the variables, the given applications (calls, powers, remainders) and those
// applications with other arguments, as in `p * x ^ k = b ^ n` from `b ^ n`.
void equations_with_applications(Study *study, const Evidence *evidence, const Samples *samples,
                                 const TermList *applications, Guesses *guesses);
