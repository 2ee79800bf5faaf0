#include "core/invariants/climbing.h"

#include <math.h>

#include "core/base/memory.h"

enum { LARGEST_MEASURED_FORMULA = 200, LONGEST_STRIDE = 1 << 30, HEAVY_WEIGHT = 1000 };

typedef struct {
  Trial *trial;
  int64_t run_fuel, limit;
  Random weights; // the same for each run of one climb
  State best, attempt;
  double distance; // of `best`
} Climber;

// Comparisons get different weights in each climb, so that one is met first and then kept.
static double comparison_distance(Dice *dice, const Term *comparison, const State *state,
                                  Random weights) {
  Value difference;
  value_init(&difference);
  bool known = dice_difference(dice, comparison, state, &difference);
  double distance = known ? fabs(mpz_get_d(difference.integer)) + 1 : INFINITY;
  value_free(&difference);
  weights.state += comparison->size + comparison->kind;
  return random_next(&weights) % 2 ? distance * HEAVY_WEIGHT : distance;
}

// 0 where the formula has the wanted truth value.
static double distance_from(Dice *dice, const Term *formula, bool wanted, const State *state,
                            Random weights) {
  if (formula->kind == TERM_NOT)
    return distance_from(dice, formula->operands[0], !wanted, state, weights);
  if (formula->kind == TERM_AND || formula->kind == TERM_OR || formula->kind == TERM_IMPLIES) {
    bool first_wanted = formula->kind == TERM_IMPLIES ? !wanted : wanted;
    double first = distance_from(dice, formula->operands[0], first_wanted, state, weights);
    weights.state = random_next(&weights);
    double second = distance_from(dice, formula->operands[1], wanted, state, weights);
    return (formula->kind == TERM_AND) == wanted ? first + second : MINIMUM(first, second);
  }
  if (dice_truth(dice, formula, state) == (wanted ? TRUTH_TRUE : TRUTH_FALSE))
    return 0;
  bool measurable = term_is_comparison(formula) && formula->operands[0]->sort == SORT_INTEGER;
  return measurable ? comparison_distance(dice, formula, state, weights) : HEAVY_WEIGHT;
}

// Runs the attempt, and keeps it if it ends nearer to a failure.
static bool improves(Climber *climber) {
  Dice *dice = climber->trial->dice;
  if (dice->spent >= climber->limit || climber->distance == 0 ||
      deadline_passed(climber->trial->deadline) ||
      dice_truth(dice, tree_precondition(dice->program), &climber->attempt) == TRUTH_FALSE)
    return false;
  Run run;
  run_start(&run, dice->program, &climber->attempt, climber->run_fuel);
  double distance = run_to_end(&run) ? distance_from(dice, tree_postcondition(dice->program), false,
                                                     &run.state, climber->weights)
                                     : INFINITY;
  dice->spent += climber->run_fuel - run.evaluator.fuel + (int64_t)run.state.count;
  run_free(&run);
  if (!(distance < climber->distance))
    return false;
  climber->distance = distance;
  state_assign(&climber->best, &climber->attempt);
  return true;
}

// Takes ever longer strides in one direction, for as long as they help.
static bool stride(Climber *climber, const Term *variable, bool upwards) {
  unsigned long length = 1;
  for (; length < LONGEST_STRIDE; length *= 2) {
    state_assign(&climber->attempt, &climber->best);
    mpz_ptr value = state_slot(&climber->attempt, variable)->integer;
    (upwards ? mpz_add_ui : mpz_sub_ui)(value, value, length);
    if (!improves(climber))
      break;
  }
  return length > 1;
}

bool climbing_search(Trial *trial, const State *start, int64_t run_fuel, int64_t limit) {
  Dice *dice = trial->dice;
  if (tree_postcondition(dice->program)->size > LARGEST_MEASURED_FORMULA)
    return false;
  Climber climber = {trial, run_fuel, limit, {random_next(&dice->random)}, .distance = INFINITY};
  const TermList *variables = &dice->survey->inputs;
  state_assign(&climber.attempt, start);
  for (bool moved = improves(&climber); moved;) {
    moved = false;
    for (size_t i = 0; i < variables->count && dice->spent < limit; i++)
      while (variables->items[i]->sort == SORT_INTEGER &&
             (stride(&climber, variables->items[i], true) ||
              stride(&climber, variables->items[i], false)))
        moved = true;
  }
  bool fails = climber.distance == 0 && trial_run(trial, &climber.best, run_fuel) == TRIAL_FAILS;
  state_free(&climber.best);
  state_free(&climber.attempt);
  return fails;
}
