#include "core/prover/prover.h"

#include <math.h>

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/prover/portfolio.h"
#include "core/prover/small_values.h"

enum {
  QUICK_SEARCH_FUEL = 40000,
  QUICK_VALUES_FUEL = 12000,
  QUICK_SHRINKING_FUEL = 15000,
};

struct Prover {
  Solver solver;
  const char *reason;
  Memo memo;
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
  memo_free(&prover->memo);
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

static ProverAnswer hand_over(ProverAnswer answer, Question question, State *state) {
  if (answer == PROVER_REFUTED && question.counterexample) {
    small_values_drop_cells(state, INFINITY);
    state_free(question.counterexample);
    *question.counterexample = *state;
  } else {
    state_free(state);
  }
  return answer;
}

// The most common question of all: the goal is one of the first few conjuncts of the hypothesis.
static bool is_conjunct(const Term *goal, const Term *hypothesis, int *budget) {
  return goal == hypothesis || (hypothesis->kind == TERM_AND && --*budget > 0 &&
                                (is_conjunct(goal, hypothesis->operands[1], budget) ||
                                 is_conjunct(goal, hypothesis->operands[0], budget)));
}

ProverAnswer prover_decide_quickly(TermTable *table, Question question) {
  if (question.goal->kind == TERM_TRUE ||
      is_conjunct(question.goal, question.hypothesis, &(int){64}))
    return PROVER_PROVED;
  const Term *failure = formula_and(table, formula_not(table, question.goal), question.hypothesis);
  State state = {0};
  ProverAnswer answer = search_decide(table, failure, (Effort){.fuel = QUICK_SEARCH_FUEL}, &state);
  if (answer == PROVER_UNKNOWN && failure->size <= QUICK_VALUES_FUEL &&
      small_values_find(table, failure, (Effort){.fuel = QUICK_VALUES_FUEL}, &state))
    answer = PROVER_REFUTED;
  if (answer == PROVER_REFUTED && question.small && question.counterexample)
    small_values_shrink(table, failure, (Effort){.fuel = QUICK_SHRINKING_FUEL}, &state);
  return hand_over(answer, question, &state);
}

static Fingerprint fingerprint_of(const TermTable *table, Question question) {
  Fingerprint key = fingerprint_add(question.hypothesis->fingerprint, question.goal->fingerprint);
  if ((question.hypothesis->features | question.goal->features) & TERM_HAS_CALL)
    key = fingerprint_add(key, term_table_definitions_fingerprint(table));
  return fingerprint_add_number(key, question.brief);
}

ProverAnswer prover_decide(Prover *prover, TermTable *table, Question question, Deadline deadline) {
  Fingerprint key = fingerprint_of(table, question);
  const char *doubt = NULL;
  ProverAnswer answer = PROVER_PROVED;
  if (!memo_find(&prover->memo, key, &doubt)) {
    answer = prover_decide_quickly(table, question);
    if (answer == PROVER_UNKNOWN) {
      State state = {0};
      answer = portfolio_decide(&prover->solver, &prover->memo, table, question, deadline, &state,
                                &doubt);
      hand_over(answer, question, &state);
    }
    if (answer == PROVER_PROVED || (answer == PROVER_UNKNOWN && !deadline_passed(deadline)))
      memo_add(&prover->memo, key, doubt);
  }
  if (doubt)
    prover->reason = doubt;
  return doubt ? PROVER_UNKNOWN : answer;
}
