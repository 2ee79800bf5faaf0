// What the text of a well-formed program suggests to the searches. It lives in the arena that is
// passed in.
#pragma once

#include "core/syntax/tree.h"

typedef struct {
  TermList inputs;    // the variables whose first value may matter
  TermList changing;  // the variables that are assigned inside a loop
  TermList constants; // the first few distinct literals
  unsigned features;  // TermFeature bits, of commands and claims together
  bool nonlinear;     // something multiplies, divides or raises variables by variables
} Survey;

Survey survey_of(const Program *program, Arena *arena);

// The one term that a command evaluates or claims: a condition, a guard, an assertion or the new
// value of a variable. `true` for `skip`.
const Term *survey_term_of(const Program *program, const Command *command);
// Whether the term is in linear integer arithmetic, with division by constants. It may be wrong
// about a very large term, which counts as not linear.
bool survey_is_linear(const Term *term);

// The same of the whole program.
static inline bool survey_is_all_linear(const Survey *survey) {
  return !survey->nonlinear &&
         !(survey->features & (TERM_HAS_QUANTIFIER | TERM_HAS_CALL | TERM_HAS_ARRAY));
}
