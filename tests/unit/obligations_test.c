// The obligations of random programs against their runs: one that is proved never fails in a run,
// and the counterexample to one that is refuted replays.
#include "core/hoare/analysis.h"
#include "core/hoare/interpreter.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/random_program.h"
#include "tests/unit/support/testing.h"

enum { PROGRAMS = 400, RUNS = 30, STEPS = 200, TIMEOUT_MS = 200 };

typedef struct {
  size_t refuted, checked_in_runs;
} Tally;

static void settle_all(Analysis *analysis, Prover *prover, Tally *tally) {
  for (size_t i = 0; i < analysis->claims.count; i++) {
    Claim *claim = &analysis->claims.items[i];
    State state = {0};
    Question question = {
        .hypothesis = claim->hypothesis, .goal = claim->goal, .counterexample = &state};
    ProverAnswer answer =
        prover_decide(prover, analysis->program->terms, question, deadline_after(TIMEOUT_MS));
    analysis_settle(analysis, claim, answer, &state, "", false);
    state_free(&state);
    if (answer == PROVER_REFUTED && claim->status != STATUS_REFUTED)
      fail_msg("a counterexample does not replay in\n%s", analysis->program->text);
    tally->refuted += answer == PROVER_REFUTED && claim->kind == CLAIM_CONJUNCT;
  }
}

static bool is_proved(const Analysis *analysis, const Run *run) {
  for (size_t i = 0; i < analysis->obligations.obligations.count; i++) {
    const Obligation *obligation = &analysis->obligations.obligations.items[i];
    if (obligation->target == run->next &&
        (obligation->kind == OBLIGATION_INVARIANT_PRESERVED) == run->returning)
      return analysis_status(analysis, i) == STATUS_PROVED;
  }
  return false;
}

static void check_run(const Analysis *analysis, Random *random, Tally *tally) {
  const Program *program = analysis->program;
  State input = {0};
  random_program_state(&input, random, program);
  Run run;
  run_start(&run, program, &input, 100000);
  bool origin_held = true;
  for (int step = 0; step < STEPS && run.next; step++) {
    const Command *command = run.next;
    if (command->kind == COMMAND_ASSERT || command->kind == COMMAND_WHILE) {
      const Term *cut = command->kind == COMMAND_ASSERT ? command->assertion->term
                                                        : tree_invariant(program, command);
      Truth truth = evaluate_formula(&run.evaluator, cut, &run.state);
      bool promised = origin_held && is_proved(analysis, &run);
      if (promised && truth == TRUTH_FALSE)
        fail_msg("line %u is proved, yet false in a run of\n%s", command->line, program->text);
      tally->checked_in_runs += promised;
      origin_held = truth == TRUTH_TRUE;
    }
    if (!run_step(&run))
      break;
  }
  run_free(&run);
  state_free(&input);
}

static void obligations_agree_with_runs(void **unused) {
  (void)unused;
  Prover *prover = prover_new();
  Tally tally = {0};
  for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
    Random random = {seed};
    Text text = {0};
    random_program(&text, &random, (RandomFeatures){true, seed % 5 == 0, seed % 3 == 0});
    Analysis analysis;
    analysis_start(&analysis, program_parse(text.bytes, text.length), false, NULL);
    assert_false(analysis.malformed);
    settle_all(&analysis, prover, &tally);
    for (int i = 0; i < RUNS; i++)
      check_run(&analysis, &random, &tally);
    analysis_free(&analysis);
    text_free(&text);
  }
  prover_free(prover);
  assert_true(tally.refuted > PROGRAMS / 2);
  assert_true(tally.checked_in_runs > PROGRAMS * 5);
}

static uint32_t terms_for(const char *command, int repeats) {
  Text text = {0};
  for (int i = 0; i < repeats; i++)
    text_add(&text, command);
  text_add(&text, "@ x > y;");
  Program *program = program_parse(text.bytes, text.length);
  obligations_of(program);
  uint32_t count = term_table_size(program->terms);
  program_free(program);
  text_free(&text);
  return count;
}

static void obligations_are_linear_in_the_program(void **unused) {
  (void)unused;
  static const char *const commands[] = {"x := x + x;",
                                         "if (x > y) { x := x - y; } else { y := y + x; }",
                                         "if (x > y) { x := x - 1; @ x >= y; }"};
  for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
    assert_in_range(terms_for(commands[i], 1000), 1000, 50 * 1000);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(obligations_agree_with_runs),
                                     cmocka_unit_test(obligations_are_linear_in_the_program)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
