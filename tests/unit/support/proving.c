#include "tests/unit/support/proving.h"

#include "core/hoare/verify.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/testing.h"

static Deadline generous(void *unused) {
  (void)unused;
  return deadline_after(20000);
}

const Pace proving_pace = {generous, NULL};

int proving_set_up(void **state) {
  *state = prover_new();
  return 0;
}

int proving_tear_down(void **state) {
  prover_free(*state);
  return 0;
}

Program *proving_parse(const char *text) {
  Program *program = program_parse(text, strlen(text));
  if (program->malformed)
    fail_msg("%s, in\n%s", program->diagnostics.items[0]->message, text);
  return program;
}

const Proof *proving_build(Program *program, Prover *prover) {
  Examiner examiner = {program->terms, prover, proving_pace};
  ProverAnswer verdict = verify_program(program, prover, pace_next(proving_pace));
  return proof_build(program, verdict, &examiner, NULL);
}

ReplayOutcome proving_replay(Text *report, const char *json, const char *program_text,
                             Prover *prover) {
  ProofFile *file = proof_file_read(json, strlen(json));
  Program *program = program_text ? proving_parse(program_text) : NULL;
  ReplayOutcome outcome = replay_proof(report, file, program, prover, proving_pace);
  if (program)
    program_free(program);
  proof_file_free(file);
  return outcome;
}

void proving_assert_contains(const char *text, const char *part) {
  if (!strstr(text, part))
    fail_msg("no \"%s\" in\n%s", part, text);
}
