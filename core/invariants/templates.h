// Guesses read off the program's text, before any sample is looked at. Templates own their lists.
#pragma once

#include "core/invariants/guess.h"
#include "core/invariants/study.h"

typedef struct {
  Guesses claims;        // the conjuncts of the file's assertions, and their parts
  Guesses comparisons;   // those in conditions, claims and assignments, each also negated
  Guesses all;           // the two above, and their variants
  TermList applications; // the claims' calls, powers, remainders and the like
} Templates;

Templates templates_of(Study *study);
void templates_free(Templates *templates);
