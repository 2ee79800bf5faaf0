// An inference sequence of rewriting induction about an Lctrs. It is plain data, whether it was
// translated from a tableau or read from a proof file, and claims nothing until the kernel has
// passed it. It lives in the arena of the system's term table.
#pragma once

#include "core/rewriting/lctrs.h"

// chk(at(variables)) ≈ true [constraint], or true ≈ true [constraint] where `at` is NO_STATE.
typedef struct {
  const char *id;
  StateId at;
  const Term *constraint;
} Equation;

typedef enum {
  INFERENCE_EXPANSION,
  INFERENCE_SIMPLIFICATION,
  INFERENCE_DELETION,
  INFERENCE_CASE_SPLITTING,
  INFERENCE_GENERALIZATION,
  INFERENCE_COUNT,
} Inference;

static inline const char *inference_name(Inference inference) {
  static const char *const names[] = {"Expansion", "Simplification", "Deletion", "CaseSplitting",
                                      "Generalization"};
  return names[inference];
}

// The name of the rule chk(end(variables)) -> true [postcondition].
#define CHECK_RULE "check"

// Removes the equation `on` from E, and adds those it yields.
typedef struct {
  Inference inference;
  const char *on;
  const char *with; // of a Simplification: the id of a rule or a hypothesis, or CHECK_RULE
  uint32_t line;    // of the source that caused it
  VECTOR(Equation) yields;
} Step;

typedef struct {
  const char *goal; // the id of chk(start(variables)) ≈ true [precondition]
  VECTOR(Step) steps;
  VECTOR(const char *) hypotheses; // H at the end
} Sequence;
