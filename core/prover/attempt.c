#include "core/prover/attempt.h"

#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/grounding.h"
#include "core/prover/recursion.h"

enum { CONFIRMING_FUEL = 100000, CONFIRMING_RESOURCES = 100000, CONFIRMING_UNFOLDINGS = 4 };

static Z3_ast both(Encoder *encoder, Z3_ast first, Z3_ast second) {
  return encoder_keep(encoder, encoder->z3->mk_and(encoder->context, 2, (Z3_ast[]){first, second}));
}

static Z3_ast encode(Encoder *encoder, TermTable *table, const Term *formula, Attempt attempt,
                     Effort effort) {
  if (!attempt.warm)
    formula = grounding_prepare(table, formula, effort.known, attempt.unfoldings);
  encoder->positive_divisors = attempt.positive_divisors;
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

// The integers of the state go in as constants, which leaves more of the formula linear.
static const Term *with_integers(TermTable *table, const Term *formula, const State *state) {
  TermList variables = {0};
  VECTOR(Binding) numbers = {0};
  substitution_free_variables(formula, &variables);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *variable = variables.items[i];
    if (variable->sort == SORT_INTEGER)
      VECTOR_PUSH(&numbers,
                  (Binding){variable, term_integer(table, state_get(state, variable)->integer)});
  }
  formula = substitution_apply(table, formula, numbers.items, numbers.count);
  VECTOR_FREE(&numbers);
  VECTOR_FREE(&variables);
  return formula;
}

static bool is_false_in(Solver *solver, TermTable *table, const Term *formula, Effort effort,
                        const State *state) {
  Encoder encoder;
  if (!solver_open(solver, &encoder, false))
    return false;
  Attempt attempt = {{.resources = CONFIRMING_RESOURCES}, CONFIRMING_UNFOLDINGS, .axioms = true};
  Z3_ast encoded = encode(&encoder, table, formula, attempt, effort);
  TermList variables = {0};
  substitution_free_variables(formula, &variables);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *variable = variables.items[i];
    Z3_ast name = encoder_term(&encoder, variable);
    Z3_ast value = encoder_value(&encoder, state_get(state, variable), variable->sort);
    encoded = both(&encoder, encoded,
                   encoder_keep(&encoder, encoder.z3->mk_eq(encoder.context, name, value)));
  }
  VECTOR_FREE(&variables);
  Z3_lbool answer =
      solver_check(solver, &encoder, encoded, attempt.tactic, effort.deadline, NULL, NULL);
  solver_close(solver, &encoder);
  return answer == Z3_L_FALSE;
}

bool attempt_confirms(Solver *solver, TermTable *table, const Term *failure, Effort effort,
                      const State *state) {
  TermList conjuncts = {0}, open = {0};
  formula_conjuncts(failure, &conjuncts);
  Evaluator evaluator = {.fuel = effort.fuel};
  bool possible = true;
  for (size_t i = 0; i < conjuncts.count && possible; i++) {
    Truth truth = evaluate_formula(&evaluator, conjuncts.items[i], state);
    possible = truth == TRUTH_TRUE ||
               (truth == TRUTH_UNKNOWN && evaluator.failure != EVALUATION_NUMBER_TOO_LARGE &&
                evaluator.failure != EVALUATION_TOO_DEEP);
    if (truth == TRUTH_UNKNOWN)
      VECTOR_PUSH(&open, conjuncts.items[i]);
  }
  evaluator_free(&evaluator);
  if (possible && open.count) {
    const Term *denial =
        formula_not(table, with_integers(table, formula_all(table, open.items, open.count), state));
    effort.fuel = CONFIRMING_FUEL;
    possible =
        !deadline_passed(effort.deadline) && (search_refutes(table, denial, effort) ||
                                              is_false_in(solver, table, denial, effort, state));
  }
  VECTOR_FREE(&conjuncts);
  VECTOR_FREE(&open);
  return possible;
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
    if (attempt_confirms(solver, table, failure, effort, state))
      answer = PROVER_REFUTED;
    else
      *doubted |= found == Z3_L_TRUE;
  }
  if (answer != PROVER_REFUTED)
    state_free(state);
  VECTOR_FREE(&variables);
  return answer;
}
