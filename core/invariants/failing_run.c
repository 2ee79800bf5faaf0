#include "core/invariants/failing_run.h"

#include "core/invariants/climbing.h"
#include "core/invariants/inputs.h"
#include "core/invariants/shrinking.h"
#include "core/invariants/unrolling.h"

// The amounts for an effort of 1.
enum {
  MOST_INPUTS = 400,
  FUEL_FOR_ALL_INPUTS = 400000,
  SHORT_RUN_FUEL = 4000,
  FUEL_FOR_A_COMMAND = 16,
  LONG_RUN_FUEL = 2500000,
  MOST_CLIMBS = 16,
  FUEL_FOR_ALL_CLIMBS = 200000,
  MOST_TURNS = 8,
  MOST_UNROLLED_COMMANDS = 600,
  EASY_QUESTION_MILLISECONDS = 500,
  HARD_QUESTION_MILLISECONDS = 100,
};

static int64_t short_run_fuel(const Program *program, unsigned effort) {
  return (int64_t)SHORT_RUN_FUEL * effort + FUEL_FOR_A_COMMAND * (int64_t)program->commands.count;
}

static bool try_and_shrink(Trial *trial, const State *input, int64_t fuel) {
  int64_t before = trial->dice->spent;
  if (trial_run(trial, input, fuel) != TRIAL_FAILS)
    return false;
  shrinking_apply(trial, 2 * (trial->dice->spent - before) + SHORT_RUN_FUEL);
  return true;
}

bool failing_run_confirm(Trial *trial, const State *input) {
  return try_and_shrink(trial, input, LONG_RUN_FUEL);
}

// Many short runs, and then one long run from the first input that needed it.
static bool try_random_inputs(Trial *trial, unsigned effort) {
  Dice *dice = trial->dice;
  Inputs inputs = inputs_new(dice, trial->prover, trial->deadline);
  State input = {0}, unfinished = {0};
  int64_t fuel = short_run_fuel(dice->program, effort);
  int64_t limit = dice->spent + (int64_t)FUEL_FOR_ALL_INPUTS * effort;
  unsigned tries = dice->survey->inputs.count ? MOST_INPUTS * effort : 1;
  unsigned finished_count = 0, unfinished_count = 0;
  TrialOutcome outcome = TRIAL_HARMLESS;
  while (outcome != TRIAL_FAILS && tries-- && dice->spent < limit &&
         !deadline_passed(trial->deadline)) {
    if (!inputs_next(&inputs, &input))
      continue;
    outcome = trial_run(trial, &input, fuel);
    if (outcome != TRIAL_UNFINISHED)
      finished_count++;
    else if (!unfinished_count++)
      state_assign(&unfinished, &input);
  }
  bool found = outcome == TRIAL_FAILS;
  if (found)
    shrinking_apply(trial, fuel);
  else if (unfinished_count * effort > finished_count / 4)
    found = try_and_shrink(trial, &unfinished, (int64_t)LONG_RUN_FUEL * effort);
  state_free(&input);
  state_free(&unfinished);
  inputs_free(&inputs);
  return found;
}

static bool try_climbing(Trial *trial, unsigned effort) {
  Dice *dice = trial->dice;
  Inputs inputs = inputs_new(dice, trial->prover, trial->deadline);
  State input = {0};
  int64_t fuel = short_run_fuel(dice->program, effort);
  int64_t limit = dice->spent + (int64_t)FUEL_FOR_ALL_CLIMBS * effort;
  bool found = false;
  for (unsigned i = 0; i < MOST_CLIMBS * effort && !found && dice->spent < limit; i++)
    found = inputs_next(&inputs, &input) && climbing_search(trial, &input, fuel, limit);
  if (found)
    shrinking_apply(trial, fuel);
  state_free(&input);
  inputs_free(&inputs);
  return found;
}

static bool try_unrolling(Program *program, Trial *trial, unsigned effort) {
  const Survey *survey = trial->dice->survey;
  bool hard = program->loops.count &&
              (survey->nonlinear || survey->features & (TERM_HAS_QUANTIFIER | TERM_HAS_CALL));
  double milliseconds = hard ? HARD_QUESTION_MILLISECONDS : EASY_QUESTION_MILLISECONDS;
  unsigned most_turns = !program->loops.count ? 1 : (hard ? 2 : MOST_TURNS) * effort;
  State input = {0};
  Question question = {.counterexample = &input};
  ProverAnswer answer = PROVER_PROVED;
  for (unsigned turns = 1; answer == PROVER_PROVED && turns <= most_turns; turns *= 2) {
    if (!unrolling_question(program, turns, (long)MOST_UNROLLED_COMMANDS * effort, &question))
      break;
    answer = prover_decide(trial->prover, program->terms, question,
                           deadline_within(trial->deadline, milliseconds * effort));
  }
  bool found = answer == PROVER_REFUTED && failing_run_confirm(trial, &input);
  state_free(&input);
  return found;
}

bool failing_run_search_harder(Program *program, Trial *trial, unsigned effort) {
  return tree_postcondition(program)->kind != TERM_TRUE &&
         (try_random_inputs(trial, effort) || try_climbing(trial, effort) ||
          try_unrolling(program, trial, effort));
}

bool failing_run_search(Program *program, Prover *prover, Deadline deadline, State *input,
                        State *output) {
  Arena arena = {0};
  Survey survey = survey_of(program, &arena);
  Dice dice = dice_new(program, &survey);
  Trial trial = trial_new(&dice, prover, deadline);
  bool found = failing_run_search_harder(program, &trial, 1);
  if (found) {
    state_assign(input, &trial.input);
    state_assign(output, &trial.output);
  }
  trial_free(&trial);
  dice_free(&dice);
  arena_free(&arena);
  return found;
}
