#include "core/prover/attempt.h"

#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/grounding.h"
#include "core/prover/recursion.h"

enum { CONFIRMING_RESOURCES = 300000, CONFIRMING_UNFOLDINGS = 4 };

static Z3_ast both(Encoder *encoder, Z3_ast first, Z3_ast second) {
  return encoder_keep(encoder, encoder->z3->mk_and(encoder->context, 2, (Z3_ast[]){first, second}));
}

static Z3_ast encode(Encoder *encoder, TermTable *table, const Term *formula, Attempt attempt,
                     Effort effort) {
  if (!attempt.warm)
    formula = grounding_prepare(table, formula, effort.known, attempt.unfoldings);
  Z3_ast encoded = encoder_term(encoder, formula);
  if (!attempt.axioms)
    return encoded;
  Arena arena = {0};
  CallGraph graph = recursion_graph(&arena, table, formula);
  for (size_t i = 0; i < graph.components.count; i++) {
    const Component *group = graph.components.items[i];
    for (size_t j = 0; j < group->members.count; j++)
      if (group->members.items[j]->body)
        encoded =
            both(encoder, encoded, encoder_definition(encoder, table, group->members.items[j]));
  }
  arena_free(&arena);
  return encoded;
}

// Proves that the formula cannot be false in the state.
static bool confirm(Solver *solver, TermTable *table, const Term *failure, Effort effort,
                    const TermList *variables, const State *state) {
  Encoder encoder;
  if (!solver_open(solver, &encoder, false))
    return false;
  // Numbers go in as constants, which leaves more of the formula linear.
  VECTOR(Binding) numbers = {0};
  for (size_t i = 0; i < variables->count; i++)
    if (variables->items[i]->sort == SORT_INTEGER)
      VECTOR_PUSH(&numbers,
                  (Binding){variables->items[i],
                            term_integer(table, state_get(state, variables->items[i])->integer)});
  const Term *denial =
      formula_not(table, substitution_apply(table, failure, numbers.items, numbers.count));
  VECTOR_FREE(&numbers);
  Attempt attempt = {{.resources = CONFIRMING_RESOURCES}, CONFIRMING_UNFOLDINGS, .axioms = true};
  Z3_ast formula = encode(&encoder, table, denial, attempt, effort);
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    Z3_ast name = encoder_term(&encoder, variable);
    Z3_ast value = encoder_value(&encoder, state_get(state, variable), variable->sort);
    formula = both(&encoder, formula,
                   encoder_keep(&encoder, encoder.z3->mk_eq(encoder.context, name, value)));
  }
  Z3_lbool answer =
      solver_check(solver, &encoder, formula, attempt.tactic, effort.deadline, NULL, NULL);
  solver_close(solver, &encoder);
  return answer == Z3_L_FALSE;
}

static bool is_witness(Solver *solver, TermTable *table, const Term *failure, Effort effort,
                       const TermList *variables, const State *state) {
  Evaluator evaluator = {.fuel = effort.fuel};
  Truth truth = evaluate_formula(&evaluator, failure, state);
  evaluator_free(&evaluator);
  if (truth != TRUTH_UNKNOWN)
    return truth == TRUTH_TRUE;
  if (evaluator.failure != EVALUATION_UNBOUNDED && evaluator.failure != EVALUATION_OUT_OF_FUEL)
    return false;
  return !deadline_passed(effort.deadline) &&
         confirm(solver, table, failure, effort, variables, state);
}

ProverAnswer attempt_decide(Solver *solver, TermTable *table, const Term *failure, Attempt attempt,
                            Effort effort, State *state, bool *doubted) {
  Encoder encoder;
  if (!solver_open(solver, &encoder, attempt.warm))
    return PROVER_UNKNOWN;
  TermList variables = {0};
  substitution_free_variables(failure, &variables);
  Z3_ast formula = encode(&encoder, table, failure, attempt, effort);
  Z3_lbool found =
      solver_check(solver, &encoder, formula, attempt.tactic, effort.deadline, &variables, state);
  solver_close(solver, &encoder);
  ProverAnswer answer = found == Z3_L_FALSE ? PROVER_PROVED : PROVER_UNKNOWN;
  if (found == Z3_L_TRUE || state->count) {
    if (is_witness(solver, table, failure, effort, &variables, state))
      answer = PROVER_REFUTED;
    else
      *doubted |= found == Z3_L_TRUE;
  }
  if (answer != PROVER_REFUTED)
    state_free(state);
  VECTOR_FREE(&variables);
  return answer;
}
