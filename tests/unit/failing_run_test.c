#include "tests/unit/support/testing.h"

#include "core/invariants/failing_run.h"
#include "core/syntax/parser.h"

// The input of the failing run as text, or an empty text. A run that is found is checked here too.
static Text search(const char *source, Deadline deadline) {
  Program *program = program_parse(source, strlen(source));
  assert_false(program->malformed);
  Prover *prover = prover_new();
  State input = {0}, output = {0};
  Text found = {0};
  if (failing_run_search(program, prover, deadline, &input, &output)) {
    Run run;
    run_start(&run, program, &input, 100000000);
    assert_int_not_equal(evaluate_formula(&run.evaluator, tree_precondition(program), &input),
                         TRUTH_FALSE);
    assert_true(run_to_end(&run));
    for (size_t i = 0; i < program->variables.count; i++)
      assert_true(value_equal(state_get(&run.state, program->variables.items[i]),
                              state_get(&output, program->variables.items[i])));
    assert_int_not_equal(evaluate_formula(&run.evaluator, tree_postcondition(program), &output),
                         TRUTH_TRUE);
    run_free(&run);
    state_print(&found, &input, &program->variables);
  }
  state_free(&input);
  state_free(&output);
  prover_free(prover);
  program_free(program);
  return found;
}

static bool first_line_has(const Text *contents, const char *words) {
  const char *found = strstr(contents->bytes, words);
  return found && found < strchr(contents->bytes, '\n');
}

static void check_blame(const char *path, const Text *contents, void *data) {
  (void)data;
  bool wrong = first_line_has(contents, ", program");
  if (!wrong && !first_line_has(contents, ", proof") && !first_line_has(contents, "verified"))
    return;
  Text found = search(contents->bytes, deadline_after(60000));
  if (wrong != (found.length > 0))
    fail_msg("%s: found \"%s\"", path, text_string(&found));
  text_free(&found);
}

static void only_wrong_programs_have_failing_runs(void **state) {
  (void)state;
  testing_for_each_file("tests/cases/*/*.while", check_blame, NULL);
}

static void check_input(const char *path, const Text *contents, void *data) {
  (void)data;
  Text found = search(contents->bytes, deadline_after(60000)), line = {0};
  text_format(&line, "// fails from: %s\n", text_string(&found));
  if (strncmp(contents->bytes, line.bytes, line.length) != 0)
    fail_msg("%s: found \"%s\"", path, text_string(&found));
  text_free(&found);
  text_free(&line);
}

static void hidden_faults_are_found_and_made_small(void **state) {
  (void)state;
  testing_for_each_file("tests/data/inference/wrong/*.while", check_input, NULL);
}

static void runs_that_prove_nothing_are_not_reported(void **state) {
  (void)state;
  static const char *const sources[] = {
      "while (true) { x := x * x + 2; } @ false;",   "@ x > 0 && x < 0; skip; @ false;",
      "@ forall k :: k < x + 1000; skip; @ false;", // only far witnesses break the precondition
      "y := x + 1000; @ exists k :: k + k = 2 * y;", "x := 1; @ x = 2; skip; @ x = 1;",
  };
  for (size_t i = 0; i < sizeof sources / sizeof *sources; i++)
    assert_int_equal(search(sources[i], deadline_after(60000)).length, 0);
}

static void a_cancelled_search_finds_nothing(void **state) {
  (void)state;
  atomic_bool cancelled = true;
  Deadline deadline = deadline_after(60000);
  deadline.cancelled = &cancelled;
  const char *source = "i := 0; while (i < 10000) { i := i + 1; } @ false;";
  assert_int_equal(search(source, deadline).length, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(only_wrong_programs_have_failing_runs),
      cmocka_unit_test(hidden_faults_are_found_and_made_small),
      cmocka_unit_test(runs_that_prove_nothing_are_not_reported),
      cmocka_unit_test(a_cancelled_search_finds_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
