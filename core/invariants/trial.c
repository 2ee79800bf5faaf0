#include "core/invariants/trial.h"

#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum {
  MOST_QUESTIONS = 4,
  FUEL_FOR_A_CLAIM = 20000,
  QUESTION_MILLISECONDS = 200,
  MOST_DESCRIBED_CELLS = 64,
  STEPS_BETWEEN_POLLS = 256
};

Trial trial_new(Dice *dice, Prover *prover, Deadline deadline) {
  return (Trial){
      .dice = dice, .prover = prover, .deadline = deadline, .questions_left = MOST_QUESTIONS};
}

void trial_free(Trial *trial) {
  state_free(&trial->input);
  state_free(&trial->output);
}

// forall k :: a[k] = (k = 0 ? 5 : ...), which says less than is known if the array is very long.
static const Term *describe_array(TermTable *terms, const Term *variable, const Value *array) {
  size_t count = array->cells ? array->cells->items.count : 0;
  if (count > MOST_DESCRIBED_CELLS)
    return term_boolean(terms, true);
  const Term *index = term_variable(terms, "cell#", SORT_INTEGER);
  const Term *element = term_integer(terms, array->integer);
  for (size_t i = 0; i < count; i++) {
    const Cell *cell = &array->cells->items.items[i];
    const Term *here = term_binary(terms, TERM_EQUAL, index, term_integer(terms, cell->index));
    element =
        term_ternary(terms, TERM_CONDITIONAL, here, term_integer(terms, cell->value), element);
  }
  const Term *selected = term_binary(terms, TERM_SELECT, variable, index);
  return term_binary(terms, TERM_FORALL, index, term_binary(terms, TERM_EQUAL, selected, element));
}

static bool proved_in_state(Trial *trial, const Term *formula, const State *state) {
  if (!trial->questions_left)
    return false;
  TermTable *terms = trial->dice->program->terms;
  TermList variables = {0}, arrays = {0};
  VECTOR(Binding) integers = {0};
  substitution_free_variables(formula, &variables);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *variable = variables.items[i];
    const Value *value = state_get(state, variable);
    if (variable->sort == SORT_ARRAY)
      VECTOR_PUSH(&arrays, describe_array(terms, variable, value));
    else
      VECTOR_PUSH(&integers, (Binding){variable, term_integer(terms, value->integer)});
  }
  bool proved = prover_proves(trial->prover, terms, formula_all(terms, arrays.items, arrays.count),
                              substitution_apply(terms, formula, integers.items, integers.count),
                              deadline_within(trial->deadline, QUESTION_MILLISECONDS));
  trial->questions_left -= !proved;
  VECTOR_FREE(&variables);
  VECTOR_FREE(&arrays);
  VECTOR_FREE(&integers);
  return proved;
}

static bool surely_holds(Trial *trial, const Term *formula, const State *state, int64_t fuel) {
  Evaluator *evaluator = &trial->dice->evaluator;
  evaluator->fuel = fuel += FUEL_FOR_A_CLAIM;
  Truth truth = evaluate_formula(evaluator, formula, state);
  trial->dice->spent += fuel - evaluator->fuel;
  if (truth == TRUTH_UNKNOWN && evaluator->failure == EVALUATION_UNBOUNDED)
    return proved_in_state(trial, formula, state);
  return truth == TRUTH_TRUE;
}

static bool finish(Trial *trial, Run *run) {
  for (size_t steps = 1; run->next; steps++) {
    if (trial->watch)
      trial->watch(trial->watcher_data, run);
    if (!run_step(run) || (steps % STEPS_BETWEEN_POLLS == 0 && deadline_passed(trial->deadline)))
      return false;
  }
  return true;
}

TrialOutcome trial_run(Trial *trial, const State *input, int64_t fuel) {
  const Program *program = trial->dice->program;
  if (dice_truth(trial->dice, tree_precondition(program), input) == TRUTH_FALSE)
    return TRIAL_HARMLESS;
  Run run;
  run_start(&run, program, input, fuel);
  TrialOutcome outcome = finish(trial, &run) ? TRIAL_HARMLESS : TRIAL_UNFINISHED;
  trial->dice->spent += fuel - run.evaluator.fuel + (int64_t)input->count;
  const Term *broken = formula_not(program->terms, tree_postcondition(program));
  if (outcome == TRIAL_HARMLESS && surely_holds(trial, broken, &run.state, fuel) &&
      surely_holds(trial, tree_precondition(program), input, fuel)) {
    outcome = TRIAL_FAILS;
    state_assign(&trial->input, input);
    state_assign(&trial->output, &run.state);
  }
  run_free(&run);
  return outcome;
}
