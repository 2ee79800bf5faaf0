// The meaning of terms: evaluation in a state. It is the reference for every other component.
// Evaluation always ends; where it cannot find the value it says why, and never guesses.
#pragma once

#include "core/logic/state.h"

typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_UNKNOWN } Truth;

typedef enum {
  EVALUATION_OUT_OF_FUEL,
  EVALUATION_NUMBER_TOO_LARGE, // past LIMIT_NUMBER_BITS
  EVALUATION_TOO_DEEP,         // recursion of a defined function
  EVALUATION_UNBOUNDED,        // a quantifier with no finite range and no small witness
} EvaluationFailure;

// Set `fuel` and zero the rest. One evaluator serves any number of evaluations, and is then freed.
typedef struct {
  int64_t fuel;              // what is left; one unit is about one operation on small numbers
  EvaluationFailure failure; // why the last evaluation gave no value
  struct EvaluatorScratch *scratch;
} Evaluator;

void evaluator_free(Evaluator *evaluator);
const char *evaluator_failure_text(EvaluationFailure failure);

// `result` is an initialised value outside `state`. False where no value was found.
bool evaluate_term(Evaluator *evaluator, const Term *term, const State *state, Value *result);
// Three-valued: `false && unknown` is false, in either order.
Truth evaluate_formula(Evaluator *evaluator, const Term *formula, const State *state);

// One arithmetic operator, TERM_ADD to TERM_MAX. False where the result would be too large.
bool evaluate_arithmetic(TermKind kind, mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
// Whether a comparison holds of operands whose difference has the given sign.
bool evaluate_comparison(TermKind kind, int sign);
