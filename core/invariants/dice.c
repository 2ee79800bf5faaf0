#include "core/invariants/dice.h"

#include "core/base/memory.h"
#include "core/logic/substitution.h"

enum { FUEL_FOR_A_TERM = 20000, FUEL_FOR_MENDING = 200000, LONGEST_ARRAY = 12 };

typedef enum { CELLS_ANY, CELLS_NATURAL, CELLS_BITS, CELLS_SORTED, CELLS_RISING } CellStyle;

Dice dice_new(const Program *program, const Survey *survey) {
  return (Dice){.program = program, .survey = survey, .scale = 1};
}

void dice_free(Dice *dice) {
  evaluator_free(&dice->evaluator);
}

Truth dice_truth(Dice *dice, const Term *formula, const State *state) {
  dice->evaluator.fuel = FUEL_FOR_A_TERM;
  Truth truth = evaluate_formula(&dice->evaluator, formula, state);
  dice->spent += FUEL_FOR_A_TERM - dice->evaluator.fuel;
  if (truth == TRUTH_UNKNOWN && term_is_quantifier(formula) &&
      dice->evaluator.failure == EVALUATION_UNBOUNDED)
    return formula->kind == TERM_FORALL ? TRUTH_TRUE : TRUTH_FALSE;
  return truth;
}

bool dice_value(Dice *dice, const Term *term, const State *state, Value *value) {
  dice->evaluator.fuel = FUEL_FOR_A_TERM;
  bool known = evaluate_term(&dice->evaluator, term, state, value);
  dice->spent += FUEL_FOR_A_TERM - dice->evaluator.fuel;
  return known;
}

bool dice_difference(Dice *dice, const Term *comparison, const State *state, Value *difference) {
  const Term *subtraction = term_make(dice->program->terms, TERM_SUBTRACT, comparison->operands, 2);
  return dice_value(dice, subtraction, state, difference);
}

size_t dice_below(Dice *dice, size_t count) {
  return random_next(&dice->random) % count;
}

static bool one_in(Dice *dice, long chances) {
  return random_between(&dice->random, 1, chances) == 1;
}

static const Term *any_of(Dice *dice, const TermList *list) {
  return list->items[dice_below(dice, list->count)];
}

static void add_small(mpz_ptr integer, long amount) {
  (amount < 0 ? mpz_sub_ui : mpz_add_ui)(integer, integer, (unsigned long)labs(amount));
}

static void draw_integer(Dice *dice, mpz_ptr integer) {
  if (dice->survey->constants.count && one_in(dice, 10)) {
    mpz_set(integer, any_of(dice, &dice->survey->constants)->integer);
    add_small(integer, random_between(&dice->random, -1, 1));
  } else {
    mpz_set_si(integer, random_between(&dice->random, 0, dice->scale));
  }
  if (one_in(dice, 5))
    mpz_neg(integer, integer);
}

static void draw_cell(Dice *dice, CellStyle style, mpz_ptr cell) {
  if (style == CELLS_ANY)
    draw_integer(dice, cell);
  else if (style == CELLS_NATURAL || style == CELLS_BITS)
    mpz_set_si(cell, random_between(&dice->random, 0, style == CELLS_BITS ? 1 : 2 * dice->scale));
  else
    add_small(cell, random_between(&dice->random, style == CELLS_RISING, 2));
}

static void draw_array(Dice *dice, Value *array) {
  static const CellStyle styles[] = {CELLS_ANY,  CELLS_ANY,    CELLS_ANY,   CELLS_NATURAL,
                                     CELLS_BITS, CELLS_SORTED, CELLS_RISING};
  CellStyle style = styles[dice_below(dice, COUNT_OF(styles))];
  mpz_t index, cell;
  mpz_init(index);
  mpz_init_set_si(cell, random_between(&dice->random, -4, 1));
  value_set_small(array, 0);
  for (long i = -1; i <= MINIMUM(dice->scale + 1, LONGEST_ARRAY); i++) {
    mpz_set_si(index, i);
    draw_cell(dice, style, cell);
    value_store(array, index, cell);
  }
  draw_cell(dice, style, cell);
  mpz_set(array->integer, cell);
  mpz_clears(index, cell, NULL);
}

void dice_draw(Dice *dice, State *state, const Term *variable) {
  if (variable->sort == SORT_ARRAY)
    draw_array(dice, state_slot(state, variable));
  else
    draw_integer(dice, state_slot(state, variable)->integer);
}

void dice_nudge(Dice *dice, State *state, const Term *variable) {
  Value *value = state_slot(state, variable);
  long amount = random_between(&dice->random, 1, one_in(dice, 2) ? 1 : 6);
  amount = one_in(dice, 2) ? amount : -amount;
  if (variable->sort != SORT_ARRAY) {
    add_small(value->integer, amount);
    return;
  }
  mpz_t index, cell;
  mpz_init_set_si(index, random_between(&dice->random, 0, one_in(dice, 2) ? 2 : 6));
  mpz_init_set(cell, value_select(value, index));
  add_small(cell, 2 * amount);
  value_store(value, index, cell);
  mpz_clears(index, cell, NULL);
}

// One step of the secant method, which solves the comparison if it is linear in the variable.
static bool aim(Dice *dice, State *state, const Term *comparison, const Term *variable) {
  Value here, slope;
  value_init(&here);
  value_init(&slope);
  mpz_ptr value = state_slot(state, variable)->integer;
  bool known = dice_difference(dice, comparison, state, &here);
  add_small(value, 1);
  known = known && dice_difference(dice, comparison, state, &slope);
  add_small(value, -1);
  mpz_sub(slope.integer, slope.integer, here.integer);
  known = known && mpz_sgn(slope.integer);
  if (known) {
    mpz_tdiv_q(here.integer, here.integer, slope.integer);
    mpz_sub(value, value, here.integer);
    int direction =
        evaluate_comparison(comparison->kind, 1) - evaluate_comparison(comparison->kind, -1);
    long margin = random_between(&dice->random, !evaluate_comparison(comparison->kind, 0),
                                 one_in(dice, 3) ? 1 : dice->scale);
    add_small(value, direction * mpz_sgn(slope.integer) * margin);
  }
  value_free(&here);
  value_free(&slope);
  return known;
}

// For an equation with a variable alone on one side.
static bool copy_side(Dice *dice, State *state, const Term *equation) {
  uint32_t side = one_in(dice, 2);
  if (equation->operands[side]->kind != TERM_VARIABLE)
    side = !side;
  if (equation->operands[side]->kind != TERM_VARIABLE)
    return false;
  Value value;
  value_init(&value);
  bool known = dice_value(dice, equation->operands[!side], state, &value);
  if (known)
    value_swap(state_slot(state, equation->operands[side]), &value);
  value_free(&value);
  return known;
}

static void mend_formula(Dice *dice, State *state, const Term *formula, const TermList *variables) {
  if (formula->kind == TERM_EQUAL && !one_in(dice, 4) && copy_side(dice, state, formula))
    return;
  const Term *variable = any_of(dice, variables), *other = any_of(dice, variables);
  if (variable->sort == SORT_ARRAY && other->sort == SORT_ARRAY && variable != other) {
    Value *target = state_slot(state, variable);
    value_assign(target, state_get(state, other));
    return;
  }
  bool can_aim = term_is_comparison(formula) && formula->kind != TERM_NOT_EQUAL &&
                 formula->operands[0]->sort == SORT_INTEGER && variable->sort == SORT_INTEGER;
  if (!can_aim || one_in(dice, 8) || !aim(dice, state, formula, variable))
    dice_draw(dice, state, variable);
}

Truth dice_mend(Dice *dice, State *state, const TermList *formulas, unsigned changes) {
  TermList variables = {0};
  Truth all = TRUTH_TRUE;
  int64_t limit = dice->spent + FUEL_FOR_MENDING;
  // Goes round the list until it has passed every formula since the last change.
  for (size_t at = 0, passed = 0; passed < formulas->count; at = (at + 1) % formulas->count) {
    const Term *formula = formulas->items[at];
    Truth truth = dice_truth(dice, formula, state);
    all = truth == TRUTH_TRUE ? all : truth;
    passed++;
    if (truth != TRUTH_FALSE)
      continue;
    variables.count = 0;
    substitution_free_variables(formula, &variables);
    if (!changes-- || !variables.count || dice->spent > limit)
      break;
    mend_formula(dice, state, formula, &variables);
    all = TRUTH_TRUE;
    passed = 0;
  }
  VECTOR_FREE(&variables);
  return all;
}
