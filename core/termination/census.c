#include "core/termination/census.h"

#include "core/logic/formula.h"
#include "core/termination/slice.h"
#include "core/termination/trace.h"

enum { MOST_VARIABLES = 4, LARGEST_ENTRY_VALUE = 1000000, MOST_ENTRIES = 32 };

// Adds the states of the run from the head, last first. False if it is too long.
static bool add_run(Inquiry *inquiry, const Loop *loop, const State *entry, Shape *shape) {
  VECTOR(State) states = {0};
  Trace trace = trace_start(loop->head, entry);
  bool ended = false;
  do {
    VECTOR_PUSH(&states, (State){0});
    state_assign(&VECTOR_LAST(&states), &trace.state);
    ended = inquiry_truth(inquiry, inquiry_guard(inquiry, loop), &trace.state) == TRUTH_FALSE;
  } while (!ended && states.count < SHAPE_MOST_STATES &&
           trace_to_head(inquiry, &trace, UINT32_MAX) == loop);
  while (states.count) {
    if (ended && shape->dividers.count)
      shape_cover_state(inquiry, shape, &VECTOR_LAST(&states));
    state_free(&VECTOR_POP(&states));
  }
  VECTOR_FREE(&states);
  state_free(&trace.state);
  return ended && shape->dividers.count;
}

static bool is_entered_with_small_values(Inquiry *inquiry, const Flow *entering,
                                         const TermList *variables) {
  TermTable *table = inquiry->table;
  const Term *small = term_boolean(table, true);
  for (size_t i = 0; i < variables->count; i++) {
    if (variables->items[i]->sort != SORT_INTEGER)
      return false;
    small = formula_and(table, small,
                        term_binary(table, TERM_LESS_EQUAL,
                                    term_unary(table, TERM_ABS, variables->items[i]),
                                    term_small_integer(table, LARGEST_ENTRY_VALUE)));
  }
  Question question = {.hypothesis = network_condition(inquiry, entering),
                       .goal = flow_apply(&inquiry->walker, entering, small)};
  return inquiry_try(inquiry, question) == PROVER_PROVED;
}

bool census_take(Inquiry *inquiry, const Loop *loop, Shape *shape) {
  const Flow *entering = network_passages(inquiry)->entering[loop->index];
  TermList variables =
      slice_of(inquiry, loop, flow_iterations(&inquiry->walker, loop, 1), true).variables;
  if (inquiry_past_nest(inquiry, loop) > loop->index + 1 || !variables.count ||
      variables.count > MOST_VARIABLES ||
      !is_entered_with_small_values(inquiry, entering, &variables))
    return false;
  *shape = (Shape){.dividers = variables};
  State start = {0}, entry = {0};
  ProverAnswer answer = PROVER_REFUTED;
  for (int i = 0; i <= MOST_ENTRIES && answer == PROVER_REFUTED; i++) {
    Question question = {network_condition(inquiry, entering),
                         flow_apply(&inquiry->walker, entering, shape_formula(inquiry, shape)),
                         .counterexample = &start};
    answer = inquiry_try(inquiry, question);
    if (answer == PROVER_REFUTED &&
        !(inquiry_end_state(inquiry, entering, &variables, &start, &entry) &&
          add_run(inquiry, loop, &entry, shape)))
      answer = PROVER_UNKNOWN;
  }
  state_free(&start);
  state_free(&entry);
  return answer == PROVER_PROVED;
}

const Term *census_measure(Inquiry *inquiry, const Shape *shape) {
  TermTable *table = inquiry->table;
  const Term *measure = term_small_integer(table, 0);
  for (size_t i = 1; i < shape->parts.count; i++)
    measure = term_ternary(table, TERM_CONDITIONAL, shape->parts.items[i].label,
                           term_small_integer(table, (long)i), measure);
  return measure;
}
