#include "tests/unit/support/testing.h"

#include "core/hoare/verify.h"
#include "core/invariants/inference.h"
#include "core/syntax/parser.h"

// The edited text; or "wrong: " and the failing input; or "unknown: " and the reason.
static Text infer_until(const char *source, Deadline deadline) {
  Program *program = program_parse(source, strlen(source));
  assert_false(program->malformed);
  Prover *prover = prover_new();
  Inference inference;
  inference_run(&inference, program, prover, deadline);
  Text result = {0};
  if (inference.answer == INFERENCE_VERIFIED) {
    edits_apply(&result, program->text, program->length, &inference.edits);
    Program *edited = program_parse(result.bytes, result.length);
    assert_int_equal(verify_program(edited, prover, deadline), PROVER_PROVED);
    assert_int_equal(edited->commands.count, program->commands.count);
    assert_true(fingerprint_equal(tree_precondition(edited)->fingerprint,
                                  tree_precondition(program)->fingerprint));
    assert_true(fingerprint_equal(tree_postcondition(edited)->fingerprint,
                                  tree_postcondition(program)->fingerprint));
    program_free(edited);
  } else if (inference.answer == INFERENCE_PROGRAM_WRONG) {
    text_add(&result, "wrong: ");
    state_print(&result, &inference.input, &program->variables);
  } else {
    text_format(&result, "unknown: %s", inference.reason);
  }
  inference_free(&inference);
  prover_free(prover);
  program_free(program);
  return result;
}

static void expect(const char *source, const char *expected) {
  Text result = infer_until(source, deadline_after(60000));
  assert_string_equal(result.bytes, expected);
  text_free(&result);
}

// `frame` has a %s where the two texts differ.
static void expect_change(const char *frame, const char *before, const char *after) {
  Text source = {0}, expected = {0};
  text_format(&source, frame, before);
  text_format(&expected, frame, after);
  expect(source.bytes, expected.bytes);
  text_free(&source);
  text_free(&expected);
}

static const char sum[] = "@ x >= 0; i := 0; z := 0;\n"
                          "while%s(x > i) { z := z + i + 1; i := i + 1; }\n"
                          "@ z = x * (x + 1) / 2;";
static const char count[] = "@ n >= 0; i := 0; while @ %s (i < n) { i := i + 1; } @ i = n;";

static void the_sum_gets_the_papers_invariant(void **state) {
  (void)state;
  expect_change(sum, " ", " @ z = i * (i + 1) / 2 && i <= x ");
  expect_change(sum, "", " @ z = i * (i + 1) / 2 && i <= x ");
  expect_change(sum, " decreases x - i ", " @ z = i * (i + 1) / 2 && i <= x decreases x - i ");
}

static void true_conjuncts_stay_as_written(void **state) {
  (void)state;
  expect_change(count, "n>=i /* mine */ && i>=0", "n>=i /* mine */ && i>=0");
  expect_change(count, "i>=0", "i>=0 && i <= n");
  expect_change(count, "i ≥ 0", "i ≥ 0 && i <= n");
  expect_change(count, "i = 0 || n > 0", "(i = 0 || n > 0) && i <= n");
  expect_change(count, "i >= 0 && exists k :: k = i", "i >= 0 && (exists k :: k = i) && i <= n");
  // It is true, and needs a fact that the postcondition does not.
  expect_change(sum, " @ z >= 0 ", " @ z >= 0 && z = i * (i + 1) / 2 && i <= x ");
}

static void false_conjuncts_go(void **state) {
  (void)state;
  expect_change(count, "true", "i <= n");
  expect_change(count, "i < n", "i <= n");
  expect_change(count, "i > 0 && n>=i", "n>=i");
  expect_change(count, "n>=i && i > 0 && i < 3", "n>=i");
  expect_change(count, "i>=0 && i = 7 && n>=i", "i>=0 && n>=i");
  expect_change(count, "0<=i<n", "0<=i && i <= n");
  expect_change(count, "(i < 1000000 && i>=0)", "i>=0 && i <= n");
  expect_change("while @ %s (x > 0) { x := x - 1; } @ x <= 0;", "x = 3", "true");
}

static void new_facts_follow_the_files_spelling(void **state) {
  (void)state;
  expect_change("@ n ≥ 0; i := 0; while @ %s (i ≠ n ∧ i ≤ n) { i := i + 1; } @ i = n;", "i ≥ 0",
                "i ≥ 0 ∧ i ≤ n");
}

static void a_loop_that_may_not_run_gets_a_disjunction(void **state) {
  (void)state;
  expect_change("t := 5; while%s(t < end) { t := t + 1; } @ end >= 5 => t = end;", " ",
                " @ t = 5 || t <= end ");
}

static void a_tableau_gains_the_fact_on_every_line(void **state) {
  (void)state;
  expect("@ n >= 0; i := 0; @ i >= 0;\n"
         "while @ i >= 0 (i < n) { @ i >= 0 && i < n; i := i + 1; @ i >= 0; }\n"
         "@ i >= 0 && !(i < n); @ i = n;",
         "@ n >= 0; i := 0; @ i >= 0 && i <= n;\n"
         "while @ i >= 0 && i <= n (i < n) { @ i >= 0 && i < n; i := i + 1; @ i >= 0 && i <= n; }\n"
         "@ i >= 0 && !(i < n) && i <= n; @ i = n;");
}

static void a_wrong_program_gets_a_failing_run(void **state) {
  (void)state;
  expect("@ n >= 0; i := 0; while (i <= n) { i := i + 1; } @ i = n;", "wrong: n = 0, i = 0");
  expect("i := 0; s := 0; while (i < n) { i := i + 1; s := s + 5; } @ s != 2 * k + 1 || k != 117;",
         "wrong: i = 0, s = 0, n = 47, k = 117");
}

static void no_claim_is_made_without_time(void **state) {
  (void)state;
  Text source = {0};
  text_format(&source, sum, " ");
  Text result = infer_until(source.bytes, deadline_after(0));
  assert_string_equal(result.bytes, "unknown: the time-out was reached");
  text_free(&source);
  text_free(&result);
}

static void a_huge_program_is_refused(void **state) {
  (void)state;
  Text source = {0};
  text_add(&source, "x := 0;\n");
  for (int i = 0; i < 600; i++)
    text_add(&source, "while (y > 0) { y := y - 1; }\n");
  text_add(&source, "@ x = 0;");
  expect(source.bytes, "unknown: the program is too large for inference");
  text_free(&source);
}

static void check_repaired(const char *path, const Text *contents, void *data) {
  const char *label = data;
  if (!strstr(contents->bytes, label))
    return;
  Text result = infer_until(contents->bytes, deadline_after(60000));
  if (!strncmp(result.bytes, "wrong", 5) || !strncmp(result.bytes, "unknown", 7))
    fail_msg("%s: %s", path, result.bytes);
  assert_string_not_equal(result.bytes, contents->bytes);
  text_free(&result);
}

static void weak_proofs_are_repaired(void **state) {
  (void)state;
  testing_for_each_file("tests/cases/*/*.while", check_repaired, (char[]){", proof\n"});
}

static void invariants_are_found_from_nothing(void **state) {
  (void)state;
  testing_for_each_file("tests/data/inference/right/*.while", check_repaired, (char[]){"while"});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_sum_gets_the_papers_invariant),
      cmocka_unit_test(true_conjuncts_stay_as_written),
      cmocka_unit_test(false_conjuncts_go),
      cmocka_unit_test(new_facts_follow_the_files_spelling),
      cmocka_unit_test(a_loop_that_may_not_run_gets_a_disjunction),
      cmocka_unit_test(a_tableau_gains_the_fact_on_every_line),
      cmocka_unit_test(a_wrong_program_gets_a_failing_run),
      cmocka_unit_test(no_claim_is_made_without_time),
      cmocka_unit_test(a_huge_program_is_refused),
      cmocka_unit_test(weak_proofs_are_repaired),
      cmocka_unit_test(invariants_are_found_from_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
