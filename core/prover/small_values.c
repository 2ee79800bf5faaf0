#include "core/prover/small_values.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/logic/polynomial.h"
#include "core/logic/substitution.h"

enum {
  FUEL_A_STEP = 2, // an evaluator's step, in the search's units
  TRIES_A_RADIUS = 12,
  LARGEST_RADIUS = 12,
  MOST_CONSTANTS = 16,
  CONSTANT_SEARCH = 400,
  SMALL_ENOUGH = 3,
};

typedef struct {
  const Term *failure;
  Effort effort;
  int64_t fuel_a_try;
  Ring ring;
  TermList variables, chosen, constants;
  VECTOR(Binding) computed; // in the order of evaluation
  Map is_computed, is_read;
  Evaluator evaluator;
  Random random;
  Value scratch;
} Trials;

// Takes `variable = value` as a way to compute the variable, unless that would make a cycle.
static bool add_computed(Trials *trials, const Term *variable, const Term *value) {
  if (variable->kind != TERM_VARIABLE || map_get(&trials->is_computed, variable->id))
    return false;
  TermList read = {0};
  substitution_free_variables(value, &read);
  trials->ring.work += MINIMUM(value->size, 200);
  bool early = map_get(&trials->is_read, variable->id), possible = true;
  for (size_t i = 0; i < read.count; i++)
    if (read.items[i] == variable || (early && map_get(&trials->is_computed, read.items[i]->id)))
      possible = false;
  if (possible) {
    for (size_t i = 0; i < read.count; i++)
      map_put(&trials->is_read, read.items[i]->id, variable);
    map_put(&trials->is_computed, variable->id, variable);
    ARENA_PUSH(&trials->ring.arena, &trials->computed, (Binding){variable, value});
    Binding *items = trials->computed.items;
    if (early) {
      memmove(items + 1, items, (trials->computed.count - 1) * sizeof *items);
      items[0] = (Binding){variable, value};
    }
  }
  VECTOR_FREE(&read);
  return possible;
}

static void use_equation(Trials *trials, const Term *left, const Term *right) {
  Ring *ring = &trials->ring;
  if (add_computed(trials, left, right) || add_computed(trials, right, left) ||
      left->sort != SORT_INTEGER)
    return;
  const Polynomial *zero = polynomial_of_difference(ring, left, right);
  for (uint32_t i = zero->count; i-- && ring->work <= ring->work_limit;) {
    Summand next = zero->summands[i];
    if (next.monomial->degree != 1)
      continue;
    const Polynomial *own =
        polynomial_scale(ring, polynomial_monomial(ring, next.monomial), next.coefficient);
    const Polynomial *rest = polynomial_subtract(ring, own, zero);
    if (rest && add_computed(trials, next.monomial->factors[0].atom,
                             term_binary(ring->table, TERM_DIVIDE, polynomial_to_term(ring, rest),
                                         term_integer(ring->table, next.coefficient))))
      return;
  }
}

static void collect_constants(Trials *trials, const Term *term, int *budget) {
  if (--*budget < 0 || trials->constants.count == MOST_CONSTANTS)
    return;
  if (term->kind == TERM_INTEGER && mpz_cmpabs_ui(term->integer, SMALL_ENOUGH) > 0 &&
      !term_list_contains(&trials->constants, term))
    ARENA_PUSH(&trials->ring.arena, &trials->constants, term);
  for (uint32_t i = 0; i < term->count; i++)
    collect_constants(trials, term->operands[i], budget);
}

static void trials_init(Trials *trials, TermTable *table, const Term *failure, Effort effort) {
  *trials = (Trials){.failure = failure, .effort = effort};
  trials->fuel_a_try = effort.fuel / FUEL_A_STEP / 4;
  ring_init(&trials->ring, table);
  value_init(&trials->scratch);
  trials->ring.work_limit = effort.fuel;
  substitution_free_variables(failure, &trials->variables);
  TermList conjuncts = {0};
  formula_conjuncts(failure, &conjuncts);
  for (size_t i = 0; i < conjuncts.count && trials->ring.work <= effort.fuel; i++)
    if (conjuncts.items[i]->kind == TERM_EQUAL)
      use_equation(trials, conjuncts.items[i]->operands[0], conjuncts.items[i]->operands[1]);
  VECTOR_FREE(&conjuncts);
  for (size_t i = 0; i < trials->variables.count; i++)
    if (!map_get(&trials->is_computed, trials->variables.items[i]->id))
      ARENA_PUSH(&trials->ring.arena, &trials->chosen, trials->variables.items[i]);
  collect_constants(trials, failure, &(int){CONSTANT_SEARCH});
}

static void trials_free(Trials *trials) {
  VECTOR_FREE(&trials->variables);
  map_free(&trials->is_computed);
  map_free(&trials->is_read);
  evaluator_free(&trials->evaluator);
  value_free(&trials->scratch);
  ring_free(&trials->ring);
}

static bool has_fuel(const Trials *trials) {
  return trials->ring.work <= trials->ring.work_limit &&
         !(trials->effort.deadline.at_ms && deadline_passed(trials->effort.deadline));
}

// Computes the variables that are not chosen, and evaluates the formula.
static bool succeeds(Trials *trials, State *state) {
  Evaluator *evaluator = &trials->evaluator;
  evaluator->fuel = trials->fuel_a_try;
  for (size_t i = 0; i < trials->computed.count; i++) {
    Binding next = trials->computed.items[i];
    if (evaluate_term(evaluator, next.value, state, &trials->scratch))
      value_swap(&trials->scratch, state_slot(state, next.variable));
  }
  Truth truth = evaluate_formula(evaluator, trials->failure, state);
  trials->ring.work += FUEL_A_STEP * (trials->fuel_a_try - evaluator->fuel) +
                       2 * (int64_t)trials->variables.count + 4;
  return truth == TRUTH_TRUE;
}

static long small_number(Trials *trials, long radius) {
  long number = random_between(&trials->random, 0, radius);
  return random_between(&trials->random, 0, 4) ? number : -number;
}

// Half the arrays are sorted, since so many hypotheses ask for that.
static void choose_array(Trials *trials, Value *array, long radius) {
  bool sorted = random_between(&trials->random, 0, 1);
  long element = 0;
  mpz_t index;
  mpz_init(index);
  for (long at = 0; at <= radius + 1; at++) {
    element = sorted ? element + random_between(&trials->random, 0, 1)
                     : small_number(trials, random_between(&trials->random, 1, radius));
    mpz_set_si(index, at);
    value_set_small(&trials->scratch, element);
    value_store(array, index, trials->scratch.integer);
  }
  trials->ring.work += 12 * (radius + 2);
  mpz_clear(index);
}

static void choose(Trials *trials, const Term *variable, Value *value, long radius) {
  value_set_small(value, 0);
  if (variable->sort == SORT_ARRAY) {
    choose_array(trials, value, radius);
  } else if (variable->sort == SORT_BOOLEAN) {
    value_set_small(value, random_between(&trials->random, 0, 1));
  } else if (radius > SMALL_ENOUGH && trials->constants.count &&
             !random_between(&trials->random, 0, 3)) {
    size_t which = random_next(&trials->random) % trials->constants.count;
    value_set_small(value, random_between(&trials->random, -1, 1));
    mpz_add(value->integer, value->integer, trials->constants.items[which]->integer);
  } else {
    value_set_small(value, small_number(trials, radius));
  }
}

static bool find(Trials *trials, long largest_radius, long most_tries, State *state) {
  for (long attempt = 0; attempt < most_tries && has_fuel(trials); attempt++) {
    long radius = 1 + attempt / TRIES_A_RADIUS % largest_radius;
    // Cells seldom meet a hypothesis by chance, unless they are few and alike.
    if ((trials->failure->features & TERM_HAS_ARRAY) && attempt % 4)
      radius = MINIMUM(radius, 2);
    for (size_t i = 0; attempt && i < trials->chosen.count; i++)
      choose(trials, trials->chosen.items[i], state_slot(state, trials->chosen.items[i]), radius);
    if (succeeds(trials, state))
      return true;
  }
  state_free(state);
  return false;
}

bool small_values_find(TermTable *table, const Term *failure, Effort effort, State *state) {
  Trials trials;
  trials_init(&trials, table, failure, effort);
  // Few variables have few small states.
  static const long tries_a_variable[] = {300, 35, 10, 6};
  long most_tries = 1;
  for (size_t i = 0; i < MINIMUM(trials.chosen.count, COUNT_OF(tries_a_variable)); i++)
    most_tries *= tries_a_variable[i];
  bool found = find(&trials, LARGEST_RADIUS, most_tries, state);
  trials_free(&trials);
  return found;
}

// Roughly the length of the number in print; a negative one is worse than its opposite.
static double weight_of(mpz_srcptr number) {
  long exponent;
  double fraction = mpz_get_d_2exp(&exponent, number);
  return (double)exponent + (fraction < 0 ? 0.25 - fraction : fraction);
}

static double state_weight(const Trials *trials, const State *state) {
  double weight = 0;
  for (size_t i = 0; i < trials->variables.count; i++) {
    const Value *value = state_get(state, trials->variables.items[i]);
    weight += weight_of(value->integer);
    for (size_t j = 0; value->cells && j < value->cells->items.count; j++)
      weight += weight_of(value->cells->items.items[j].index) / 4 +
                weight_of(value->cells->items.items[j].value);
  }
  return weight;
}

// Takes the candidate if it is a smaller counterexample, and else makes it the best one again.
static bool offer(Trials *trials, State *best, State *candidate) {
  bool better = has_fuel(trials) && succeeds(trials, candidate) &&
                state_weight(trials, candidate) < state_weight(trials, best);
  for (size_t i = 0; i < trials->variables.count; i++) {
    const Term *variable = trials->variables.items[i];
    value_assign(state_slot(better ? best : candidate, variable),
                 state_get(better ? candidate : best, variable));
  }
  return better;
}

typedef enum { MOVE_ZERO, MOVE_ONE, MOVE_TWO, MOVE_HALF, MOVE_FLIP, MOVE_TRIM, MOVE_STEP } Move;

static void apply_move(Move move, mpz_ptr number) {
  if (move <= MOVE_TWO) {
    mpz_set_ui(number, move);
  } else if (move == MOVE_HALF) {
    mpz_tdiv_q_2exp(number, number, 1);
  } else if (move == MOVE_FLIP) {
    mpz_abs(number, number);
  } else if (move == MOVE_TRIM) {
    mpz_mul_ui(number, number, 7);
    mpz_tdiv_q_2exp(number, number, 3);
  } else if (mpz_sgn(number)) {
    (mpz_sgn(number) > 0 ? mpz_sub_ui : mpz_add_ui)(number, number, 1);
  }
}

// Moves the chosen integers from `first` up to `end` together.
static bool move_integers(Trials *trials, Move move, size_t first, size_t end, State *best,
                          State *candidate) {
  bool changed = false;
  for (size_t i = first; i < end; i++) {
    const Term *variable = trials->chosen.items[i];
    mpz_ptr number = state_slot(candidate, variable)->integer;
    if (variable->sort == SORT_INTEGER && mpz_sgn(number)) {
      apply_move(move, number);
      changed = true;
    }
  }
  return changed && offer(trials, best, candidate);
}

static bool shrink_array(Trials *trials, const Term *array, State *best, State *candidate) {
  Value before, changed;
  value_init(&before);
  value_init(&changed);
  value_assign(&before, state_get(best, array));
  size_t count = before.cells ? before.cells->items.count : 0;
  for (size_t i = 0; i < count; i++)
    value_store(&changed, before.cells->items.items[i].index, before.cells->items.items[i].value);
  value_assign(state_slot(candidate, array), &changed);
  bool improved = offer(trials, best, candidate);
  for (size_t i = 0; i < count && has_fuel(trials); i++) {
    mpz_srcptr index = before.cells->items.items[i].index;
    for (Move move = MOVE_ZERO; move <= MOVE_STEP; move++) {
      value_set_integer(&changed, value_select(state_get(best, array), index));
      if (!mpz_sgn(changed.integer))
        break;
      apply_move(move, changed.integer);
      value_store(state_slot(candidate, array), index, changed.integer);
      improved |= offer(trials, best, candidate);
    }
  }
  value_free(&before);
  value_free(&changed);
  return improved;
}

static bool shrink_once(Trials *trials, State *best, State *candidate) {
  bool improved = false;
  size_t count = trials->chosen.count;
  for (Move move = MOVE_HALF; move <= MOVE_STEP && count > 1; move++)
    improved |= move_integers(trials, move, 0, count, best, candidate);
  for (size_t i = 0; i < count && has_fuel(trials); i++) {
    if (trials->chosen.items[i]->sort == SORT_ARRAY)
      improved |= shrink_array(trials, trials->chosen.items[i], best, candidate);
    for (Move move = MOVE_ZERO; move <= MOVE_STEP; move++)
      improved |= move_integers(trials, move, i, i + 1, best, candidate);
  }
  return improved;
}

void small_values_shrink(TermTable *table, const Term *failure, Effort effort, State *state) {
  Trials trials;
  trials_init(&trials, table, failure, effort);
  State candidate = {0};
  if (state_weight(&trials, state) > SMALL_ENOUGH * (double)trials.variables.count) {
    // A fresh start gets past large values that depend on each other.
    trials.ring.work_limit = effort.fuel / 2;
    if (find(&trials, SMALL_ENOUGH, 20 * TRIES_A_RADIUS, &candidate))
      offer(&trials, state, &candidate);
    trials.ring.work_limit = effort.fuel;
  }
  state_assign(&candidate, state);
  while (has_fuel(&trials) && shrink_once(&trials, state, &candidate))
    continue;
  state_free(&candidate);
  trials_free(&trials);
}

void small_values_drop_cells(State *state, double reach) {
  for (size_t number = 0; number < state->count; number++) {
    Value *array = &state->values[number];
    if (!array->cells)
      continue;
    Value kept;
    value_init(&kept);
    value_set_integer(&kept, array->integer);
    for (size_t i = 0; i < array->cells->items.count; i++) {
      const Cell *cell = &array->cells->items.items[i];
      if (mpz_cmp(cell->value, array->integer) && mpz_cmpabs_d(cell->index, reach) <= 0)
        value_store(&kept, cell->index, cell->value);
    }
    value_swap(array, &kept);
    value_free(&kept);
  }
}
