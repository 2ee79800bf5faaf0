#include "tests/unit/support/testing.h"

#include "core/base/memory.h"
#include "core/hoare/interpreter.h"
#include "core/rewriting/conversion.h"
#include "core/syntax/parser.h"
#include "core/termination/termination.h"
#include "protocol/certificate_json.h"
#include "tests/unit/support/random_program.h"

static Prover *prover;

typedef struct {
  Program *program;
  Termination result;
} Searched;

static Deadline ample(void) {
  return deadline_after(120000);
}

static Searched search_until(const char *source, TerminationCache *cache, Deadline deadline) {
  Searched searched = {.program = program_parse(source, strlen(source))};
  assert_false(searched.program->malformed);
  termination_search(&searched.result, searched.program, prover, cache, deadline);
  return searched;
}

static Searched search(const char *source) {
  return search_until(source, NULL, ample());
}

static void searched_free(Searched *searched) {
  termination_free(&searched->result);
  program_free(searched->program);
}

static void expect_answer(const Searched *searched, const char *word) {
  if (strcmp(termination_answer_name(searched->result.answer), word) != 0)
    fail_msg("expected %s of\n%.600s\nbut: %s", word, searched->program->text,
             searched->result.argument);
}

// In a table of its own, as when a proof file is replayed.
static void expect_certificate_replays(const Searched *searched) {
  json_t *json = certificate_json_write(searched->result.certificate,
                                        &conversion_of(searched->program, NULL)->system);
  Program *program = program_parse(searched->program->text, searched->program->length);
  const Lctrs *system = &conversion_of(program, NULL)->system;
  const char *error = NULL;
  const Certificate *certificate = certificate_json_read(json, system, &error);
  assert_null(error);
  assert_int_equal(certificate->answer, searched->result.answer);
  assert_int_equal(certificate_check(certificate, system, prover, ample()).answer,
                   certificate->answer == TERMINATION_UNKNOWN ? PROVER_UNKNOWN : PROVER_PROVED);
  program_free(program);
  json_decref(json);
}

static void expect_guarded_system_ends(const Searched *searched) {
  const Program *program = searched->program;
  TermList guards = {0};
  for (size_t i = 0; i < program->loops.count; i++)
    VECTOR_PUSH(&guards, searched->result.loops[i].fact);
  const Certificate *certificate = searched->result.certificate;
  const Lctrs *guarded = &conversion_of(program, guards.items)->system;
  const Lctrs *plain = &conversion_of(program, NULL)->system;
  assert_int_equal(certificate_check_termination(certificate, guarded, prover, ample()).answer,
                   PROVER_PROVED);
  assert_int_not_equal(certificate_check_termination(certificate, plain, prover, ample()).answer,
                       PROVER_PROVED);
  VECTOR_FREE(&guards);
}

static void expect_run_goes_on(const Searched *searched) {
  Run run;
  run_start(&run, searched->program, &searched->result.diverging_run, 100000);
  assert_int_not_equal(
      evaluate_formula(&run.evaluator, tree_precondition(searched->program), &run.state),
      TRUTH_FALSE);
  assert_false(run_to_end(&run));
  run_free(&run);
  size_t warnings = 0;
  for (size_t i = 0; i < searched->result.diagnostics.count; i++)
    warnings += !strcmp(searched->result.diagnostics.items[i]->code, "diverges");
  assert_int_equal(warnings, 1);
}

static void expect_consistent(const Searched *searched) {
  expect_certificate_replays(searched);
  if (searched->result.answer == TERMINATION_DIVERGES)
    expect_run_goes_on(searched);
}

// The file's name is the answer. Blank lines part its programs, and `// says:` gives the words.
static void check_programs(const char *path, const Text *contents, void *data) {
  (void)data;
  const char *name = strrchr(path, '/') + 1, *says = "// says: ";
  char *word = memory_copy_string(name, strcspn(name, "."));
  for (const char *next = contents->bytes; next;) {
    const char *end = strstr(next, "\n\n");
    char *source = memory_copy_string(next, end ? (size_t)(end - next) : strlen(next));
    Searched searched = search(source);
    expect_answer(&searched, word);
    expect_consistent(&searched);
    if (searched.result.answer == TERMINATION_FROM_PRECONDITION)
      expect_guarded_system_ends(&searched);
    source[strcspn(source, "\n")] = '\0';
    if (!strncmp(source, says, strlen(says)))
      assert_string_equal(searched.result.argument, source + strlen(says));
    searched_free(&searched);
    free(source);
    next = end ? end + 2 : NULL;
  }
  free(word);
}

static void test_each_kind_of_argument(void **state) {
  (void)state;
  testing_for_each_file("tests/data/termination/*.txt", check_programs, NULL);
}

static void check_case(const char *path, const Text *contents, void *data) {
  (void)data;
  const char *comma = memchr(contents->bytes, ',', strcspn(contents->bytes, "\n"));
  if (!comma || strstr(path, "/notation/"))
    return;
  char *word = memory_copy_string(comma + 2, strcspn(comma + 2, ",\r\n"));
  Searched searched = search(contents->bytes);
  expect_answer(&searched, word);
  searched_free(&searched);
  free(word);
}

static void test_cases_get_their_answers(void **state) {
  (void)state;
  testing_for_each_file("tests/cases/*/*.while", check_case, NULL);
}

static void test_each_loop_has_its_own_answer(void **state) {
  (void)state;
  Searched searched = search("while (k > 0) { k := k - 1; }\n"
                             "while (m > 0) {\n"
                             "  m := m - 1;\n"
                             "  while (n > 0) { n := n + 1; }\n"
                             "}");
  const LoopTermination *loops = searched.result.loops;
  assert_int_equal(loops[0].answer, TERMINATION_ALWAYS);
  assert_string_equal(loops[0].measure, "k");
  assert_int_equal(loops[1].answer, TERMINATION_UNKNOWN);
  assert_string_equal(loops[1].argument,
                      "terminates if the loop at line 4 does: m decreases and stays above 0");
  assert_int_equal(loops[2].answer, TERMINATION_DIVERGES);
  Span span = searched.result.diagnostics.items[0]->span;
  assert_int_equal(span.end - span.start, strlen("while (n > 0)"));
  assert_memory_equal(searched.program->text + span.start, "while (n > 0)", span.end - span.start);
  searched_free(&searched);
}

// `ending` is how the one warning's message ends, or NULL for no warning.
static void expect_decreases(const char *source, const char *word, const char *ending) {
  Searched searched = search(source);
  expect_answer(&searched, word);
  assert_int_equal(searched.result.diagnostics.count, ending != NULL);
  if (ending) {
    const Diagnostic *warning = searched.result.diagnostics.items[0];
    assert_string_equal(warning->code, "decreases-fails");
    assert_int_equal(warning->severity, SEVERITY_WARNING);
    assert_int_equal(warning->span.start, strstr(source, "decreases ") + 10 - source);
    assert_true(strlen(warning->message) > strlen(ending));
    assert_string_equal(warning->message + strlen(warning->message) - strlen(ending), ending);
  }
  searched_free(&searched);
}

static void test_written_measures(void **state) {
  (void)state;
  expect_decreases("while decreases i (i = 0) { i := i + 1; }", "always",
                   "where i = 0, an iteration takes i from 0 to 1, which is no decrease");
  expect_decreases("while decreases i - 5 (i = 1) { i := i - 1; }", "always",
                   "takes i - 5 from -4 to -5, but it must be at least 0 when one starts");
  expect_decreases("while decreases j, i (i > 0 && j = 0) { i := i - 1; j := 7; }", "always",
                   "takes j from 0 to 7, which is no decrease");
  expect_decreases("@ n >= 0; i := 0; while decreases n - i (i != n) { i := i + 1; }",
                   "from-precondition", NULL);
  expect_decreases("@ k > 0; while @ k > 0 decreases k * (n - i) (i < n) { i := i + 1; }", "always",
                   NULL);
  expect_decreases(
      "while decreases n + 1 - i (i < n) { while (i < m) { i := i + 1; } i := i + 1; }", "always",
      NULL);
}

static void test_the_cache_changes_no_answer(void **state) {
  (void)state;
  static const char *const sources[] = {"while (h > 0) { h := h + v; v := v - 1; }",
                                        "v := 1; while (h > 0) { h := h + v; v := v - 1; }",
                                        "while (h > 0) { h := h + v; v := v + 1; }",
                                        "@ v < 0; while (h > 0) { h := h + v; }",
                                        "while (h > 0) { h := h + v; }"};
  TerminationCache *cache = termination_cache_new();
  for (size_t i = 0; i < 2 * COUNT_OF(sources); i++) {
    Searched fresh = search(sources[i % COUNT_OF(sources)]);
    Searched cached = search_until(sources[i % COUNT_OF(sources)], cache, ample());
    assert_string_equal(cached.result.argument, fresh.result.argument);
    searched_free(&fresh);
    searched_free(&cached);
  }
  termination_cache_free(cache);
}

static void test_a_cancelled_search_is_unknown_and_leaves_no_trace(void **state) {
  (void)state;
  const char *source = "while (i < n) { i := i + 1; }";
  TerminationCache *cache = termination_cache_new();
  atomic_bool cancelled = true;
  Deadline deadline = ample();
  deadline.cancelled = &cancelled;
  Searched searched = search_until(source, cache, deadline);
  expect_answer(&searched, "unknown");
  assert_string_equal(searched.result.argument, "for the loop at line 1, the time-out was reached");
  assert_null(searched.result.certificate);
  searched_free(&searched);
  searched = search_until(source, cache, ample());
  expect_answer(&searched, "always");
  searched_free(&searched);
  termination_cache_free(cache);
}

// Appends `piece` so many times, with each `#` in it replaced by the count so far.
static void repeat(Text *text, const char *piece, int times) {
  for (int i = 0; i < times; i++)
    for (const char *next = piece; *next; next++)
      *next == '#' ? text_format(text, "%d", i) : text_add_char(text, *next);
}

static void expect_large(const char *start, const char *piece, const char *closing, int times,
                         const char *end, const char *word) {
  Text source = {0};
  text_add(&source, start);
  repeat(&source, piece, times);
  repeat(&source, closing, times);
  text_add(&source, end);
  Searched searched = search(source.bytes);
  expect_answer(&searched, word);
  searched_free(&searched);
  text_free(&source);
}

static void test_large_programs(void **state) {
  (void)state;
  expect_large("while (i < n) {", "if (c# > 0) { i := i + 1; } else { i := i + 2; }", "", 60, "}",
               "always");
  expect_large("", "i# := 0; while (i# < n#) { s# := s# + i#; i# := i# + 1; }", "", 840, "",
               "always");
  expect_large("@ n >= 0;", "i# := 0; while (i# != n) { i# := i# + 1; }", "", 60, "",
               "from-precondition");
  expect_large("@ n > 0;", "if (c# > 0) { while (x# > 0) { x# := x# - n; } }", "", 30, "",
               "from-precondition");
  expect_large("", "while (i# < n) { i# := i# + 1;", "}", 100, "", "always");
  expect_large("while (i < n) {", "i := i + 1; s := s + s;", "", 2000, "}", "always");
}

// Every fact holds whenever the run is at its head. Returns whether the run ended.
static bool run_with_facts(const Searched *searched, const State *input) {
  Run run;
  run_start(&run, searched->program, input, 20000);
  Evaluator evaluator = {.fuel = INT64_MAX};
  do {
    if (run.next && run.next->kind == COMMAND_WHILE)
      assert_int_not_equal(evaluate_formula(&evaluator,
                                            searched->result.loops[run.next->loop.index].fact,
                                            &run.state),
                           TRUTH_FALSE);
  } while (run.next && run_step(&run));
  bool ended = !run.next;
  evaluator_free(&evaluator);
  run_free(&run);
  return ended;
}

// Loops of a few linear assignments, of which about half do not end.
static void random_loop(Text *out, Random *random) {
  static const char *const comparisons[] = {"<", ">=", "!=", ">"};
  text_format(out, "@ %c >= 0; while (x %s %c) {", "xyz"[random_between(random, 0, 2)],
              comparisons[random_between(random, 0, 3)], "yz0"[random_between(random, 0, 2)]);
  for (long count = random_between(random, 1, 3); count--;) {
    char target = "xxyz"[random_between(random, 0, 3)];
    bool guarded = !random_between(random, 0, 3);
    if (guarded)
      text_format(out, " if (%c > %ld) {", "xyz"[random_between(random, 0, 2)],
                  random_between(random, -2, 2));
    long factor = random_between(random, -1, 1), constant = random_between(random, -2, 2);
    text_format(out, " %c := %c + %ld * %c + %ld;%s", target, target, factor,
                "xyz"[random_between(random, 0, 2)], constant, guarded ? " }" : "");
  }
  text_add(out, " }");
}

static void test_no_answer_contradicts_the_interpreter(void **state) {
  (void)state;
  Random random = {7};
  size_t answers[TERMINATION_DIVERGES + 1] = {0};
  for (int i = 0; i < 150; i++) {
    Text source = {0};
    bool small = i % 3 > 0;
    if (small)
      random_loop(&source, &random);
    else
      random_program(&source, &random, (RandomFeatures){.assertions = i % 2, .arrays = i % 4 == 0});
    Searched searched = search(source.bytes);
    TerminationAnswer answer = searched.result.answer;
    answers[answer]++;
    expect_consistent(&searched);
    for (int j = 0; j < 8; j++) {
      State input = {0};
      Evaluator evaluator = {.fuel = 100000};
      random_program_state(&input, &random, searched.program);
      bool allowed =
          evaluate_formula(&evaluator, tree_precondition(searched.program), &input) == TRUTH_TRUE;
      bool must_end =
          answer == TERMINATION_ALWAYS || (allowed && answer == TERMINATION_FROM_PRECONDITION);
      if ((allowed || must_end) && !run_with_facts(&searched, &input) && must_end && small)
        fail_msg("a run of %s does not end", source.bytes);
      evaluator_free(&evaluator);
      state_free(&input);
    }
    searched_free(&searched);
    text_free(&source);
  }
  assert_true(answers[TERMINATION_ALWAYS] > 20 && answers[TERMINATION_DIVERGES] > 20);
  assert_true(answers[TERMINATION_FROM_PRECONDITION] > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_each_kind_of_argument),
      cmocka_unit_test(test_cases_get_their_answers),
      cmocka_unit_test(test_each_loop_has_its_own_answer),
      cmocka_unit_test(test_written_measures),
      cmocka_unit_test(test_the_cache_changes_no_answer),
      cmocka_unit_test(test_a_cancelled_search_is_unknown_and_leaves_no_trace),
      cmocka_unit_test(test_large_programs),
      cmocka_unit_test(test_no_answer_contradicts_the_interpreter),
  };
  prover = prover_new();
  int failures = cmocka_run_group_tests(tests, NULL, NULL);
  prover_free(prover);
  return failures;
}
