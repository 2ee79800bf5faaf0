#include "core/kernel/finding.h"

#include "core/logic/formula.h"
#include "core/logic/substitution.h"

Finding finding_fault(const Examiner *examiner, const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&message, format, arguments);
  va_end(arguments);
  return (Finding){FINDING_FAULT, text_move_to_arena(&message, term_table_arena(examiner->terms))};
}

static void add_witness(Text *message, Question question) {
  TermList variables = {0};
  substitution_free_variables(question.hypothesis, &variables);
  substitution_free_variables(question.goal, &variables);
  if (variables.count) {
    text_add(message, ": it fails for ");
    state_print(message, question.counterexample, &variables);
  }
  VECTOR_FREE(&variables);
}

Finding finding_implies(const Examiner *examiner, const Term *hypothesis, const Term *goal,
                        const char *claim, ...) {
  State witness = {0};
  Question question = {.hypothesis = hypothesis, .counterexample = &witness, .small = true};
  TermList conjuncts = {0};
  if (hypothesis != goal)
    formula_conjuncts(goal, &conjuncts);
  Finding finding = {FINDING_PASSED, NULL};
  for (size_t i = 0; i < conjuncts.count && finding.kind != FINDING_FAULT; i++) {
    question.goal = conjuncts.items[i];
    ProverAnswer answer =
        prover_decide(examiner->prover, examiner->terms, question, pace_next(examiner->pace));
    if (answer == PROVER_PROVED)
      continue;
    Text message = {0};
    text_add(&message, answer == PROVER_REFUTED ? "it is false that " : "it is undecided whether ");
    va_list arguments;
    va_start(arguments, claim);
    text_format_list(&message, claim, arguments);
    va_end(arguments);
    if (answer == PROVER_REFUTED)
      add_witness(&message, question);
    else
      text_format(&message, ": %s", prover_reason(examiner->prover));
    finding = (Finding){answer == PROVER_REFUTED ? FINDING_FAULT : FINDING_UNDECIDED,
                        text_move_to_arena(&message, term_table_arena(examiner->terms))};
  }
  VECTOR_FREE(&conjuncts);
  state_free(&witness);
  return finding;
}
