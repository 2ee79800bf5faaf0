#include "tests/unit/support/testing.h"

#include "core/base/memory.h"
#include "core/kernel/flow.h"
#include "core/kernel/ground.h"
#include "core/rewriting/conversion.h"
#include "core/syntax/parser.h"
#include "core/termination/wording.h"
#include "protocol/certificate_json.h"
#include "tests/unit/support/random_program.h"

static Prover *prover;

static const char COUNT[] = "@ n >= 0; i := 0; while (i != n) { i := i + 1; }";
static const char CLOCK[] =
    "while (h > 0) { if (m > 0) { m := m - 1; } else { h := h - 1; m := k; } }";
static const char NEST[] =
    "while (x > 0) { while (y > 0) { y := y - 1; x := x - 1; } x := x - 1; }";
static const char CLIMB[] = "@ x > 0; y := x; while (y > 1) { y := y + 1; }";

typedef void Mutation(Lctrs *system);

// The certificate is written with ' for ".
static const Certificate *read_certificate(const char *written, const Lctrs *system,
                                           const char **error) {
  char *text = memory_copy_string(written, strlen(written));
  for (char *quote = text; (quote = strchr(quote, '\''));)
    *quote = '"';
  json_t *json = json_loads(text, JSON_DECODE_ANY, NULL);
  assert_non_null(json);
  const Certificate *certificate = certificate_json_read(json, system, error);
  json_decref(json);
  free(text);
  return certificate;
}

// `expected` is the reader's error, the kernel's reason for refuting, or NULL for a proof.
static void expect_edited(const char *source, Mutation *edit, const char *written,
                          const char *expected) {
  Program *program = program_parse(source, strlen(source));
  Lctrs system = conversion_of(program, NULL)->system;
  if (edit)
    edit(&system);
  const char *reason = NULL;
  const Certificate *certificate = read_certificate(written, &system, &reason);
  if (certificate) {
    CertificateCheck check = certificate_check(certificate, &system, prover, deadline_after(60000));
    reason = check.reason;
    if (check.answer != (expected ? PROVER_REFUTED : PROVER_PROVED))
      fail_msg("%s: %s", written, reason ? reason : "proved");
  }
  assert_string_equal(reason ? reason : "", expected ? expected : "");
  program_free(program);
}

static void expect(const char *source, const char *answer, const char *rest, const char *expected) {
  Text text = {0};
  text_format(&text, "{'answer': '%s', 'loops': %s}", answer, rest);
  expect_edited(source, NULL, text.bytes, expected);
  text_free(&text);
}

static void test_measures(void **state) {
  (void)state;
  const char *fails = "at state1, it is false that the measure decreases and is bounded";
  expect(CLOCK, "always", "[{'at': 'state1', 'measure': ['h', 'm']}]", NULL);
  expect(CLOCK, "always", "[{'at': 'state1', 'measure': ['m', 'h']}]", fails);
  expect(CLOCK, "always", "[{'at': 'state1', 'measure': ['h']}]", fails);
  expect(CLOCK, "always", "[{'at': 'state1', 'measure': ['h', 'm - 2']}]", fails);
  expect(CLOCK, "always", "[{'at': 'state1', 'measure': ['h - 2', 'm']}]", fails);
  expect(CLOCK, "always", "[{'at': 'state1', 'measure': []}]", fails);
  expect(CLOCK, "always", "[]", "the cycle through state1 has no measure");
  expect(CLOCK, "always", "[{'at': 'state2', 'measure': []}]", "state2 is not the head of a loop");
  expect(CLOCK, "always",
         "[{'at': 'state1', 'measure': ['h', 'm']}, {'at': 'state1', 'measure': []}]",
         "state1 has two claims");
  expect(CLOCK, "always", "[{'at': 'state1', 'measure': ['q']}]",
         "at state1, q is not a variable of the system");

  const char *swap = "while (x > 0 && y > 0) { t := x; x := y; y := t - 1; }";
  expect(swap, "always", "[{'at': 'state1', 'measure': ['x'], 'iterations': 2}]", NULL);
  expect(swap, "always", "[{'at': 'state1', 'measure': ['x'], 'iterations': 3}]", fails);
}

static void test_facts(void **state) {
  (void)state;
  const char *good = "[{'at': 'state2', 'fact': 'i <= n', 'measure': ['n - i']}]";
  expect(COUNT, "from-precondition", good, NULL);
  expect(COUNT, "always", good, "at state2, it is false that the measure decreases and is bounded");
  expect(COUNT, "from-precondition", "[{'at': 'state2', 'fact': 'i < n', 'measure': ['n - i']}]",
         "at state2, it is false that the fact holds on entry");
  expect(COUNT, "from-precondition", "[{'at': 'state2', 'fact': 'i = 0', 'measure': ['-i']}]",
         "at state2, it is false that the fact is preserved");
  expect(COUNT, "from-precondition", "[]", "at state2, it is false that the fact holds on entry");
  // The fact must hold on each way into the loop, and an earlier loop may not be skipped over.
  expect(
      "@ n >= 0; if (c > 0) { while (n >= 0) { n := n - 1; } } while (n != 0) { n := n - 1; }",
      "from-precondition",
      "[{'at': 'state2', 'measure': ['n']}, {'at': 'state8', 'fact': 'n >= 0', 'measure': ['n']}]",
      "at state8, it is false that the fact holds on entry");
}

static void expect_summary(const char *summary, const char *name, const char *expected) {
  Text loops = {0};
  text_format(&loops,
              "[{'at': 'state1', 'measure': ['x']},"
              " {'at': 'state2', 'measure': ['y'], 'summary': '%s', 'entry': {'%s': 'x'}}]",
              summary, name);
  expect(NEST, "always", loops.bytes, expected);
  text_free(&loops);
}

static void test_summaries(void **state) {
  (void)state;
  expect_summary("x <= x0", "x0", NULL);
  expect_summary("true", "x0", "at state1, it is false that the measure decreases and is bounded");
  expect_summary("x < x0", "x0", "at state2, it is false that the summary holds on entry");
  expect_summary("false", "x0", "at state2, it is false that the summary holds on entry");
  expect_summary("x <= other", "x0", "at state2, it is false that the summary holds on entry");
  expect_summary("x = x0", "x0", "at state2, it is false that an iteration preserves the summary");
  expect_summary("x = y", "y", "at state2, y names both a variable and a value on entry");
  expect(NEST, "always", "[{'at': 'state1', 'measure': ['x']}]",
         "the cycle through state2 has no measure");
}

static void expect_divergence(const char *set, const char *x, int steps, const char *expected) {
  Text rest = {0};
  text_format(&rest,
              "[{'at': 'state2', 'fact': '%s'}], 'input': {'x': '%s', 'y': '0'}, 'steps': %d", set,
              x, steps);
  expect(CLIMB, "diverges", rest.bytes, expected);
  text_free(&rest);
}

static void test_recurrent_sets(void **state) {
  (void)state;
  const char *outside = "at state2, it is false that the run is in the recurrent set";
  expect_divergence("y > 1", "2", 1, NULL);
  expect_divergence("y > 2", "2", 4, NULL);
  expect_divergence("y > 2", "2", 1, outside);
  expect_divergence("false", "2", 1, outside);
  expect_divergence("y > 1", "2", 2, "at state3, it is false that the run is in the recurrent set");
  expect_divergence("y > 1", "0", 1,
                    "at state1, it is false that the input satisfies the precondition");
  expect_divergence("y > 1", "1", 9, "the run from the input ends after 2 steps");
  expect_divergence("y = 2", "2", 1, "at state2, it is false that the fact is preserved");
  expect_divergence("y > 0", "2", 1,
                    "at end, it is false that no run arrives from the recurrent set");
}

static Rule *rule_of(Lctrs *system, StateId state, size_t position) {
  return &system->rules.items[system->states.items[state].rules.items[position]];
}

static void overlap_the_branches(Lctrs *system) {
  rule_of(system, 1, 0)->guard = term_boolean(system->terms, true);
}

static void close_a_new_cycle(Lctrs *system) {
  rule_of(system, 2, 0)->to = 2;
}

static void leave_the_inner_loop_early(Lctrs *system) {
  rule_of(system, 2, 0)->to = 5;
}

static void cross_the_loops(Lctrs *system) {
  rule_of(system, 4, 0)->to = 0;
  rule_of(system, 6, 0)->to = 1;
}

static void choose_a_value_freely(Lctrs *system) {
  rule_of(system, 2, 0)->updates.items[0].value = term_variable(system->terms, "any", SORT_INTEGER);
}

static void get_stuck(Lctrs *system) {
  rule_of(system, 2, 0)->guard = term_binary(system->terms, TERM_LESS, system->variables.items[1],
                                             term_small_integer(system->terms, 9));
}

static void test_edited_systems(void **state) {
  (void)state;
  const char *clock = "{'answer': 'always', 'loops': [{'at': 'state1', 'measure': ['h', 'm']}]}";
  expect_edited(CLOCK, overlap_the_branches, clock,
                "at state1, it is false that the measure decreases and is bounded");
  expect_edited(CLOCK, close_a_new_cycle, clock, "the cycle through state3 has no measure");
  expect_edited(CLOCK, choose_a_value_freely, clock,
                "R5 uses any, which is not a variable of the system");
  expect_edited(NEST, leave_the_inner_loop_early, clock,
                "R5 enters or leaves a loop elsewhere than at its head");
  expect_edited(NEST, cross_the_loops, clock, "the loops at state1 and state2 overlap");
  expect_edited(CLIMB, get_stuck,
                "{'answer': 'diverges', 'loops': [{'at': 'state2', 'fact': 'y > 1'}],"
                " 'input': {'x': '2', 'y': '0'}, 'steps': 1}",
                "at state3, it is false that some rule always applies");
}

static void test_undecided_is_not_false(void **state) {
  (void)state;
  Program *program = program_parse(CLOCK, strlen(CLOCK));
  const Lctrs *system = &conversion_of(program, NULL)->system;
  const char *error = NULL;
  const Certificate *certificate = read_certificate(
      "{'answer': 'always', 'loops': [{'at': 'state1', 'measure': ['h', 'm']}]}", system, &error);
  CertificateCheck check = certificate_check(certificate, system, prover, deadline_after(0));
  assert_int_equal(check.answer, PROVER_UNKNOWN);
  assert_string_equal(check.reason, "at state1, it is undecided whether the measure decreases and "
                                    "is bounded: the time-out was reached");
  certificate = read_certificate("{'answer': 'unknown'}", system, &error);
  check = certificate_check_termination(certificate, system, prover, deadline_after(60000));
  assert_int_equal(check.answer, PROVER_UNKNOWN);
  program_free(program);
}

static void test_malformed_json(void **state) {
  (void)state;
  const char *words = "termination.answer: expected always, from-precondition, diverges or unknown";
  expect_edited(CLIMB, NULL, "[]", words);
  expect_edited(CLIMB, NULL, "{'answer': 'yes'}", words);
  expect(CLIMB, "always", "{}", "termination.loops: expected a list");
  expect(CLIMB, "always", "[7]", "termination.loops[0].at: expected the name of a state");
  expect(CLIMB, "always", "[{'at': 'state2'}]",
         "termination.loops[0].measure: expected a list of at most 256 expressions");
  expect(CLIMB, "always", "[{'at': 'state2', 'measure': [1]}]",
         "termination.loops[0].measure: expected a string");
  expect(CLIMB, "always", "[{'at': 'state2', 'measure': [], 'iterations': 0}]",
         "termination.loops[0].iterations: expected a whole number from 1 to 64");
  expect(
      CLIMB, "always", "[{'at': 'state2', 'measure': [], 'entry': {'x + 1': 'x'}}]",
      "termination.loops[0].entry: expected new names, each for an integer variable of the system");
  expect(CLIMB, "diverges", "[], 'steps': -1",
         "termination.steps: expected a whole number from 0 to 10000000");
  expect(CLIMB, "diverges", "[], 'steps': 1, 'input': {'x': '1', 'y': 'many'}",
         "termination.input.y: expected its value, as a string");
}

static void test_words(void **state) {
  (void)state;
  Program *program = program_parse(NEST, strlen(NEST));
  const Lctrs *system = &conversion_of(program, NULL)->system;
  const char *error = NULL;
  Sentences sentences = wording_of_certificate(
      read_certificate(
          "{'answer': 'from-precondition', 'loops': [{'at': 'state2', 'fact': 'x > y',"
          " 'measure': ['y'], 'iterations': 2, 'summary': 'x <= x0', 'entry': {'x0': 'x'}}]}",
          system, &error),
      system);
  assert_int_equal(sentences.count, 3);
  assert_string_equal(sentences.items[0], "at state2, every run from the precondition has x > y");
  assert_string_equal(sentences.items[1],
                      "at state2, over every 2 iterations, y decreases and stays at or above 0");
  assert_string_equal(sentences.items[2],
                      "at state2, every visit has x <= x0, where x0 is the value of x on entry");
  program_free(program);
}

// Returns whether an iteration starts in the state.
static bool compare_with_ground(const Walker *walker, const Loop *loop, const Flow *flow,
                                const State *start) {
  const Lctrs *system = walker->loops->system;
  Evaluator evaluator = {.fuel = 10000000};
  State end = {0};
  state_assign(&end, start);
  const Rule *rule = ground_rewrite(system, &evaluator, loop->head, &end);
  while (rule && rule->to != loop->head && loop_holds(loop, rule->to))
    rule = ground_rewrite(system, &evaluator, rule->to, &end);
  bool iterated = rule && rule->to == loop->head;
  assert_int_equal(evaluate_formula(&evaluator, flow_condition(walker, flow), start), iterated);
  Value value;
  value_init(&value);
  for (size_t i = 0; iterated && i < system->variables.count; i++) {
    const Term *variable = system->variables.items[i];
    assert_true(evaluate_term(&evaluator, flow_apply(walker, flow, variable), start, &value));
    assert_true(value_equal(&value, state_get(&end, variable)));
  }
  value_free(&value);
  state_free(&end);
  evaluator_free(&evaluator);
  return iterated;
}

static void test_flows_agree_with_ground_rewriting(void **state) {
  (void)state;
  Random random = {11};
  size_t iterations = 0;
  for (int round = 0; round < 300; round++) {
    Text source = {0};
    random_program(&source, &random, (RandomFeatures){.nonlinear = true, .arrays = true});
    Program *program = program_parse(source.bytes, source.length);
    Loops loops;
    assert_null(loops_find(&loops, &conversion_of(program, NULL)->system));
    assert_int_equal(loops.all.count, program->loops.count);
    Walker walker;
    walker_init(&walker, &loops, NULL, false);
    // The last loop has none within it.
    for (int i = 0; loops.all.count && i < 10; i++) {
      const Loop *loop = VECTOR_LAST(&loops.all);
      State start = {0};
      random_program_state(&start, &random, program);
      iterations += compare_with_ground(&walker, loop, flow_iterations(&walker, loop, 1), &start);
      state_free(&start);
    }
    walker_free(&walker);
    loops_free(&loops);
    program_free(program);
    text_free(&source);
  }
  assert_true(iterations > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_measures),
      cmocka_unit_test(test_facts),
      cmocka_unit_test(test_summaries),
      cmocka_unit_test(test_recurrent_sets),
      cmocka_unit_test(test_edited_systems),
      cmocka_unit_test(test_undecided_is_not_false),
      cmocka_unit_test(test_malformed_json),
      cmocka_unit_test(test_words),
      cmocka_unit_test(test_flows_agree_with_ground_rewriting),
  };
  prover = prover_new();
  int failures = cmocka_run_group_tests(tests, NULL, NULL);
  prover_free(prover);
  return failures;
}
