#include "core/hoare/verify.h"

static ProverAnswer worse(ProverAnswer so_far, ProverAnswer next) {
  return next == PROVER_PROVED ? so_far : next;
}

ProverAnswer verify_obligation(Program *program, const Obligation *obligation, Prover *prover,
                               Deadline deadline) {
  ProverAnswer answer = PROVER_PROVED;
  for (uint32_t i = 0; i < obligation->count && answer != PROVER_REFUTED; i++) {
    Question question = {.hypothesis = obligation->hypothesis,
                         .goal = obligation->conjuncts[i].goal};
    answer = worse(answer, prover_decide(prover, program->terms, question, deadline));
  }
  return answer;
}

ProverAnswer verify_program(Program *program, Prover *prover, Deadline deadline) {
  Obligations all = obligations_of(program);
  ProverAnswer answer = all.too_large ? PROVER_UNKNOWN : PROVER_PROVED;
  for (size_t i = 0; i < all.obligations.count && answer != PROVER_REFUTED; i++)
    answer = worse(answer, verify_obligation(program, &all.obligations.items[i], prover, deadline));
  return answer;
}
