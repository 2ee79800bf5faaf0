#include "core/invariants/inputs.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

enum { MOST_MODELS = 12, FAILURES_BEFORE_A_MODEL = 4, MODEL_MILLISECONDS = 300, SPARE_CHANGES = 8 };

Inputs inputs_new(Dice *dice, Prover *prover, Deadline deadline) {
  Inputs inputs = {
      .dice = dice, .prover = prover, .deadline = deadline, .models_left = MOST_MODELS};
  formula_conjuncts(tree_precondition(dice->program), &inputs.precondition);
  return inputs;
}

void inputs_free(Inputs *inputs) {
  VECTOR_FREE(&inputs->precondition);
  state_free(&inputs->seed);
}

static long next_scale(Inputs *inputs) {
  static const long scales[] = {1, 2, 3, 4, 6, 9, 14, 24, 40, 90, 400, 5000};
  static const long array_scales[] = {1, 2, 3, 3, 4, 4, 5, 5, 6, 7, 8, 10};
  size_t step = inputs->drawn / 2 % COUNT_OF(scales);
  return inputs->dice->survey->features & TERM_HAS_ARRAY ? array_scales[step] : scales[step];
}

static const Term *any_input(Dice *dice) {
  const TermList *variables = &dice->survey->inputs;
  return variables->items[dice_below(dice, variables->count)];
}

static bool mend(Inputs *inputs, State *input) {
  unsigned changes = 2 * (unsigned)inputs->precondition.count + SPARE_CHANGES;
  return dice_mend(inputs->dice, input, &inputs->precondition, changes) != TRUTH_FALSE;
}

static bool vary_seed(Inputs *inputs, State *input) {
  if (!inputs->seeded)
    return false;
  state_assign(input, &inputs->seed);
  dice_nudge(inputs->dice, input, any_input(inputs->dice));
  return mend(inputs, input);
}

// Later models must lie beyond the seed in one variable, so that they differ.
static bool ask_for_model(Inputs *inputs, State *input) {
  if (!inputs->models_left || inputs->failures_in_a_row++ < FAILURES_BEFORE_A_MODEL)
    return false;
  TermTable *terms = inputs->dice->program->terms;
  const Term *variable = any_input(inputs->dice), *avoided = term_boolean(terms, false);
  if (inputs->seeded && variable->sort == SORT_INTEGER)
    avoided = term_binary(terms, TERM_LESS_EQUAL, variable,
                          term_integer(terms, state_get(&inputs->seed, variable)->integer));
  Question question = {.hypothesis = tree_precondition(inputs->dice->program),
                       .goal = avoided,
                       .counterexample = input};
  ProverAnswer answer = prover_decide(inputs->prover, terms, question,
                                      deadline_within(inputs->deadline, MODEL_MILLISECONDS));
  bool hopeless = answer == PROVER_UNKNOWN || (answer == PROVER_PROVED && !inputs->seeded);
  inputs->models_left = hopeless ? 0 : inputs->models_left - 1;
  return answer == PROVER_REFUTED;
}

bool inputs_next(Inputs *inputs, State *input) {
  Dice *dice = inputs->dice;
  const TermList *variables = &dice->survey->inputs;
  dice->scale = next_scale(inputs);
  state_assign(input, &(State){0});
  if (!inputs->drawn++ || !variables->count) {
    if (!mend(inputs, input))
      return false;
  } else {
    for (size_t i = 0; i < variables->count; i++)
      dice_draw(dice, input, variables->items[i]);
    if (!mend(inputs, input) && !vary_seed(inputs, input) && !ask_for_model(inputs, input))
      return false;
  }
  inputs->failures_in_a_row = 0;
  inputs->seeded = true;
  state_assign(&inputs->seed, input);
  return true;
}
