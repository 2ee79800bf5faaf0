#include "core/prover/prover.h"

#include "core/base/memory.h"
#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/solver.h"

struct Prover {
  Solver solver;
  const char *reason;
};

Prover *prover_new(void) {
  Prover *prover = memory_new(1, sizeof *prover);
  solver_init(&prover->solver);
  prover->reason = "";
  return prover;
}

void prover_free(Prover *prover) {
  if (!prover)
    return;
  solver_free(&prover->solver);
  free(prover);
}

Solver *prover_solver(Prover *prover) {
  return &prover->solver;
}

const char *prover_reason(const Prover *prover) {
  return prover->reason;
}

void prover_interrupt(Prover *prover) {
  solver_interrupt(&prover->solver);
}

ProverAnswer prover_decide_quickly(TermTable *table, Question question) {
  (void)table;
  bool plain = question.goal == question.hypothesis || question.goal->kind == TERM_TRUE;
  return plain ? PROVER_PROVED : PROVER_UNKNOWN;
}

ProverAnswer prover_decide(Prover *prover, TermTable *table, Question question, Deadline deadline) {
  ProverAnswer answer = prover_decide_quickly(table, question);
  if (answer != PROVER_UNKNOWN)
    return answer;
  Encoder encoder;
  prover->reason = "the Z3 library could not be loaded";
  if (!solver_open(&prover->solver, &encoder, true))
    return PROVER_UNKNOWN;
  const Term *failure = formula_and(table, question.hypothesis, formula_not(table, question.goal));
  TermList variables = {0};
  State state = {0};
  Evaluator evaluator = {.fuel = 1000000};
  substitution_free_variables(failure, &variables);
  if (solver_check(&prover->solver, &encoder, encoder_term(&encoder, failure), (Tactic){0},
                   deadline, &variables, &state) == Z3_L_FALSE)
    answer = PROVER_PROVED;
  else if (evaluate_formula(&evaluator, failure, &state) == TRUTH_TRUE)
    answer = PROVER_REFUTED;
  if (answer == PROVER_REFUTED && question.counterexample)
    state_assign(question.counterexample, &state);
  prover->reason = deadline_passed(deadline) ? "the time-out was reached" : "the solver gave up";
  evaluator_free(&evaluator);
  state_free(&state);
  VECTOR_FREE(&variables);
  solver_close(&prover->solver, &encoder);
  return answer;
}
