// Random states: drawn afresh, changed a little, or mended until a list of formulas holds. The
// numbers are seeded, so every search repeats. Dice borrow the program and the survey.
#pragma once

#include "core/base/random.h"
#include "core/invariants/survey.h"
#include "core/logic/evaluate.h"

typedef struct {
  const Program *program;
  const Survey *survey;
  Random random;
  long scale; // most numbers are no larger
  Evaluator evaluator;
  int64_t spent; // fuel, over all evaluations
} Dice;

Dice dice_new(const Program *program, const Survey *survey);
void dice_free(Dice *dice);

// Evaluation with a small, fixed amount of fuel. A quantifier without a range is taken to have no
// witness if it has no small one, so the truth is a guide and proves nothing.
Truth dice_truth(Dice *dice, const Term *formula, const State *state);
bool dice_value(Dice *dice, const Term *term, const State *state, Value *value);

// The left side of a comparison of integers, less its right side.
bool dice_difference(Dice *dice, const Term *comparison, const State *state, Value *difference);

// A number below `count`, which is not 0.
size_t dice_below(Dice *dice, size_t count);
// Gives the variable a new value.
void dice_draw(Dice *dice, State *state, const Term *variable);
// Moves an integer by a little, or changes one cell of an array.
void dice_nudge(Dice *dice, State *state, const Term *variable);
// Changes the state, at most `changes` times, until none of the formulas is false. Returns the
// truth of their conjunction.
Truth dice_mend(Dice *dice, State *state, const TermList *formulas, unsigned changes);
