// The pipeline from program to theorem, on chosen programs and on random ones.
#include "core/base/memory.h"
#include "core/hoare/interpreter.h"
#include "core/hoare/strict.h"
#include "core/hoare/tableau_text.h"
#include "core/hoare/verify.h"
#include "core/render/render.h"
#include "core/rewriting/conversion.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/proving.h"
#include "tests/unit/support/random_program.h"
#include "tests/unit/support/testing.h"

enum { FUEL = 20000, RANDOM_RUNS = 400, RANDOM_PROOFS = 100 };

// `expected` lists each rule as FROM>TO, with states by their numbers.
static void assert_shape(const char *text, const char *expected) {
  Program *program = proving_parse(text);
  const Lctrs *system = &conversion_of(program, NULL)->system;
  Text shape = {0};
  for (size_t i = 0; i < system->rules.count; i++)
    text_format(&shape, "%u>%u ", system->rules.items[i].from + 1, system->rules.items[i].to + 1);
  text_format(&shape, "end=%u", system->end + 1);
  assert_string_equal(shape.bytes, expected);
  text_free(&shape);
  program_free(program);
}

static void states_are_the_lines_of_the_bare_program(void **state) {
  (void)state;
  assert_shape("@ x > 1; @ x > 0;", "end=1");
  assert_shape("skip; @ true; x := 1", "1>2 2>3 end=3");
  assert_shape("while (true) { @ true; }", "1>2 1>4 2>3 3>1 end=4");
  assert_shape("if (x > 0) {}", "1>2 1>4 2>3 3>6 4>5 5>6 end=6");
  assert_shape("if (x > 0) { skip; } else if (x < 0) { skip; } else { skip; }",
               "1>2 1>4 2>3 3>10 4>5 4>7 5>6 6>9 7>8 8>9 9>10 end=10");
}

// Takes the one rule that applies. False where none does, or the fuel runs out.
static bool rewrite(const Lctrs *system, StateId *at, State *values, Evaluator *evaluator) {
  const Rule *applicable = NULL;
  const StateSymbol *symbol = &system->states.items[*at];
  for (size_t i = 0; i < symbol->rules.count; i++) {
    const Rule *rule = &system->rules.items[symbol->rules.items[i]];
    Truth truth = evaluate_formula(evaluator, rule->guard, values);
    if (truth == TRUTH_UNKNOWN)
      return false;
    assert_false(applicable && truth == TRUTH_TRUE);
    applicable = truth == TRUTH_TRUE ? rule : applicable;
  }
  if (!applicable)
    return false;
  State next = {0};
  state_assign(&next, values);
  bool evaluated = true;
  for (size_t i = 0; i < applicable->updates.count; i++) {
    Binding update = applicable->updates.items[i];
    evaluated &= evaluate_term(evaluator, update.value, values, state_slot(&next, update.variable));
  }
  state_free(values);
  *values = next;
  *at = applicable->to;
  return evaluated && --evaluator->fuel > 0;
}

// False if the run does not end soon.
static bool runs_agree(Program *program, const State *input) {
  Run run;
  run_start(&run, program, input, FUEL);
  bool ended = run_to_end(&run);
  if (ended) {
    const Lctrs *system = &conversion_of(program, NULL)->system;
    Evaluator evaluator = {.fuel = (int64_t)100 * FUEL};
    State values = {0};
    state_assign(&values, input);
    for (StateId at = system->start; at != system->end;)
      assert_true(rewrite(system, &at, &values, &evaluator));
    for (size_t i = 0; i < program->variables.count; i++) {
      const Term *variable = program->variables.items[i];
      if (!value_equal(state_get(&values, variable), state_get(&run.state, variable)))
        fail_msg("they disagree on %s in\n%s", variable->name, program->text);
    }
    state_free(&values);
    evaluator_free(&evaluator);
  }
  run_free(&run);
  return ended;
}

// In a layout that nobody would choose.
static Program *random_parsed(Random *random, RandomFeatures features) {
  static const char *const line_ends[] = {"\n", "\n\t", " ", "", "\r\n\n", " // }\n", "/* {\n */ "};
  Text tidy = {0}, text = {0};
  random_program(&tidy, random, features);
  for (const char *at = tidy.bytes; *at; at++) {
    bool optional = *at == ';' && strchr("}", at[1 + strspn(at + 1, " \n")]);
    if (*at == '\n')
      text_add(&text, line_ends[random_next(random) % COUNT_OF(line_ends)]);
    else if (!optional || random_next(random) % 2)
      text_add_char(&text, *at);
  }
  Program *program = proving_parse(text_string(&text));
  text_free(&tidy);
  text_free(&text);
  return program;
}

static void interpreter_and_rewrite_system_agree(void **state) {
  (void)state;
  int compared = 0;
  for (uint64_t seed = 0; seed < RANDOM_RUNS; seed++) {
    Random random = {seed};
    Program *program = random_parsed(&random, (RandomFeatures){seed & 1, seed & 2, seed & 4});
    State input = {0};
    random_program_state(&input, &random, program);
    compared += runs_agree(program, &input);
    state_free(&input);
    program_free(program);
  }
  assert_true(compared > RANDOM_RUNS / 2);
}

// The kernel passes the steps exactly if the file verifies, and the proof file says the same.
static void assert_kernel_agrees(const Proof *proof, Prover *prover) {
  bool verified = proof->verdict == PROVER_PROVED;
  if ((proof->judgement.worst.kind == FINDING_PASSED) != verified)
    fail_msg("the kernel says: %s, in\n%s", proof->judgement.worst.message, proof->program->text);
  bool ends = proof->termination == TERMINATION_ALWAYS ||
              proof->termination == TERMINATION_FROM_PRECONDITION;
  assert_int_equal(proof_is_valid(proof), verified && ends);

  Text json = {0}, report = {0};
  proof_file_write(&json, proof);
  ReplayOutcome expected = !verified ? REPLAY_FAULT : ends ? REPLAY_VALID : REPLAY_STEPS_PASS;
  if (proving_replay(&report, json.bytes, proof->program->text, prover) != expected)
    fail_msg("%s\n%s", report.bytes, proof->program->text);
  text_free(&json);
  text_free(&report);
}

static void assert_strict(Program *program, Prover *prover) {
  Claims claims = {0};
  Diagnostics missing = {0};
  strict_examine(program, &claims, &missing);
  if (missing.count)
    fail_msg("%s, in\n%s", missing.items[0]->message, program->text);
  for (size_t i = 0; i < claims.count; i++)
    assert_true(prover_proves(prover, program->terms, claims.items[i].hypothesis,
                              claims.items[i].goal, pace_next(proving_pace)));
  VECTOR_FREE(&claims);
}

static void assert_completion_keeps_verdict(Program *program, ProverAnswer verdict,
                                            Prover *prover) {
  TableauOptions options = {.prover = prover, .pace = proving_pace};
  const Tableau *tableau = tableau_complete(program, options);
  Edits edits = tableau_edits(tableau, NULL);
  Text text = {0};
  edits_apply(&text, program->text, program->length, &edits);
  Program *full = proving_parse(text.bytes);
  assert_int_equal(verify_program(full, prover, pace_next(proving_pace)), verdict);
  assert_int_equal(full->comments.count, program->comments.count);
  assert_int_equal(tableau_complete(full, options)->rows.count, tableau->rows.count);
  assert_strict(full, prover);
  program_free(full);
  text_free(&text);
}

static void random_proofs_follow_their_verdicts(void **state) {
  int counts[PROVER_REFUTED + 1] = {0};
  for (uint64_t seed = 0; seed < RANDOM_PROOFS; seed++) {
    Random random = {seed};
    Program *program = random_parsed(&random, (RandomFeatures){seed % 4, false, seed % 3 == 0});
    const Proof *proof = proving_build(program, *state);
    if (!proof->tableau->refusal && proof->verdict != PROVER_UNKNOWN) {
      assert_kernel_agrees(proof, *state);
      assert_completion_keeps_verdict(program, proof->verdict, *state);
      counts[proof->verdict]++;
    }
    program_free(program);
  }
  assert_true(counts[PROVER_PROVED] >= RANDOM_PROOFS / 5);
  assert_true(counts[PROVER_REFUTED] >= RANDOM_PROOFS / 5);
}

static void prove_case(const char *path, const Text *text, void *prover) {
  if (!strstr(text->bytes, "expect: verified, always") &&
      !strstr(text->bytes, "expect: verified, from-precondition"))
    return;
  Program *program = proving_parse(text->bytes);
  const Proof *proof = proving_build(program, prover);
  if (!proof_is_valid(proof))
    fail_msg("%s gets no theorem", path);
  assert_kernel_agrees(proof, prover);
  assert_completion_keeps_verdict(program, PROVER_PROVED, prover);
  program_free(program);
}

static void correct_cases_get_theorems(void **state) {
  testing_for_each_file("tests/cases/*/*.while", prove_case, *state);
}

static void facts_are_carried_past_written_assertions(void **state) {
  static const char *const programs[] = {
      "@ n >= 0; i := 0; @ true; while (i != n) { @ true; i := i + 1; @ true; }",
      "@ n >= 0; @ true; if (n > 5) { i := 5; @ true; } else { i := 0; } while (i != n) { i := i + "
      "1; }",
      "@ d > 0; while (x > 0) { y := x; @ true; while (y > 0) { y := y - d; } @ true; x := x - d; "
      "}",
      "@ x >= 0; while @ true (x != 0) { x := x - 1; } @ x = 0;",
  };
  for (size_t i = 0; i < COUNT_OF(programs); i++) {
    Program *program = proving_parse(programs[i]);
    const Proof *proof = proving_build(program, *state);
    assert_int_equal(proof->termination, TERMINATION_FROM_PRECONDITION);
    assert_int_not_equal(proof->system->fail, NO_STATE);
    assert_true(proof_is_valid(proof));
    assert_kernel_agrees(proof, *state);
    program_free(program);
  }
}

static void facts_too_large_to_carry_leave_the_plain_system(void **state) {
  Text text = {0};
  text_add(&text, "@ x >= 0;");
  for (int i = 0; i < 14; i++)
    text_format(&text, "if (y > %d) { x := x + 1; } @ true;", i);
  text_add(&text, "while (x != 0) { x := x - 1; }");
  Program *program = proving_parse(text.bytes);
  const Proof *proof = proving_build(program, *state);
  assert_int_equal(proof->termination, TERMINATION_FROM_PRECONDITION);
  assert_int_equal(proof->judgement.worst.kind, FINDING_PASSED);
  assert_int_equal(narrative_of(proof, NULL)->standing, STANDING_PARTIAL);
  program_free(program);
  text_free(&text);
}

// Its termination needs the fact x >= 0, which would also make the postcondition follow.
static void facts_do_not_mend_a_weak_invariant(void **state) {
  Program *program = proving_parse("@ x >= 0; y := 1; while (x != 0) { x := x - y; } @ y >= 1;");
  const Narrative *narrative = narrative_of(proving_build(program, *state), NULL);
  assert_int_equal(narrative->standing, STANDING_WRONG);
  assert_int_equal(narrative->proof->system->fail, NO_STATE);
  assert_non_null(narrative->scenes[narrative->proof->judgement.bad_step].doubt);
  program_free(program);
}

static void branches_join_in_one_equation(void **state) {
  Program *program = proving_parse("@ true; if (x > 0) { y := x; } @ true;");
  const Proof *proof = proving_build(program, *state);
  const Narrative *narrative = narrative_of(proof, NULL);
  Text sets = {0};
  for (size_t i = 0; i < narrative->count; i++)
    text_format(&sets, "%c{%s} ", narrative->scenes[i].heading[0], narrative->scenes[i].e);
  assert_string_equal(sets.bytes, "C{A2, A5} G{A3, A5} S{A4, A5} S{A8, A5} G{A8, A6} S{A8, A7} "
                                  "S{A8} S{B1} D{} ");
  RowRange steps = translation_steps(proof->translation, proof->tableau->command_rows[2]);
  assert_int_equal(steps.first, 2);
  assert_int_equal(steps.end, 3);
  text_free(&sets);
  program_free(program);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(states_are_the_lines_of_the_bare_program),
      cmocka_unit_test(interpreter_and_rewrite_system_agree),
      cmocka_unit_test(branches_join_in_one_equation),
      cmocka_unit_test(correct_cases_get_theorems),
      cmocka_unit_test(facts_are_carried_past_written_assertions),
      cmocka_unit_test(facts_too_large_to_carry_leave_the_plain_system),
      cmocka_unit_test(facts_do_not_mend_a_weak_invariant),
      cmocka_unit_test(random_proofs_follow_their_verdicts),
  };
  return cmocka_run_group_tests(tests, proving_set_up, proving_tear_down);
}
