#include <pthread.h>
#include <time.h>

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/hoare/verify.h"
#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/well_founded.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/proving.h"
#include "tests/unit/support/testing.h"

enum { PLENTY_MS = 120000 };

static Question question_of(const Program *program) {
  return (Question){.hypothesis = tree_precondition(program), .goal = tree_postcondition(program)};
}

// The conjuncts in a random order, over variables with other names.
static const Term *disguised(TermTable *table, const Term *formula, Random *random) {
  TermList conjuncts = {0}, variables = {0};
  formula_conjuncts(formula, &conjuncts);
  for (size_t i = conjuncts.count; i > 1; i--) {
    size_t other = random_next(random) % i;
    const Term *held = conjuncts.items[other];
    conjuncts.items[other] = conjuncts.items[i - 1];
    conjuncts.items[i - 1] = held;
  }
  formula = formula_all(table, conjuncts.items, conjuncts.count);
  substitution_free_variables(formula, &variables);
  for (size_t i = variables.count; i--;) {
    const Term *old = variables.items[i];
    const char *name = arena_format(term_table_arena(table), "_%d%s", 255 - *old->name, old->name);
    formula = substitution_apply_one(table, formula, old, term_variable(table, name, old->sort));
  }
  VECTOR_FREE(&conjuncts);
  VECTOR_FREE(&variables);
  return formula;
}

// Without a prover, the quick one must do.
static void expect_answer(Prover *prover, TermTable *table, Question question,
                          ProverAnswer expected, const char *place) {
  State state = {0};
  question.counterexample = &state;
  question.small = true;
  ProverAnswer answer = prover ? prover_decide(prover, table, question, deadline_after(PLENTY_MS))
                               : prover_decide_quickly(table, question);
  if (answer != expected)
    fail_msg("%s: answer %d for %s", place, answer,
             print_term_string(term_table_arena(table), question.goal));
  Evaluator evaluator = {.fuel = 100000};
  if (answer == PROVER_REFUTED) {
    assert_int_not_equal(evaluate_formula(&evaluator, question.hypothesis, &state), TRUTH_FALSE);
    assert_int_not_equal(evaluate_formula(&evaluator, question.goal, &state), TRUTH_TRUE);
  }
  evaluator_free(&evaluator);
  state_free(&state);
}

static void expect_in_any_guise(Prover *prover, TermTable *table, Question question,
                                ProverAnswer expected, const char *place) {
  expect_answer(prover, table, question, expected, place);
  Random random = {question.goal->size};
  question.hypothesis = disguised(table, question.hypothesis, &random);
  question.goal = disguised(table, question.goal, &random);
  expect_answer(prover, table, question, expected, place);
}

static void ask_line(Prover *prover, const Text *definitions, const char *line) {
  const char *body = strchr(line, ' '), *turnstile = strstr(body, "|-");
  Text text = {0};
  text_format(&text, "%s @ %.*s; @ %s;", text_string(definitions),
              turnstile ? (int)(turnstile - body) : 4, turnstile ? body : "true",
              turnstile ? turnstile + 2 : body);
  Program *program = proving_parse(text.bytes);
  expect_in_any_guise(prover, program->terms, question_of(program),
                      *line == 'v' ? PROVER_PROVED : PROVER_REFUTED, line);
  program_free(program);
  text_free(&text);
}

static void ask_file(Prover *prover, const char *path) {
  Text data = testing_read_file(path), definitions = {0};
  for (char *rest, *line = strtok_r(data.bytes, "\n", &rest); line;
       line = strtok_r(NULL, "\n", &rest)) {
    if (!strncmp(line, "valid ", 6) || !strncmp(line, "false ", 6))
      ask_line(prover, &definitions, line);
    else
      text_format(&definitions, "%s\n", line);
  }
  text_free(&definitions);
  text_free(&data);
}

static void ordinary_questions_are_settled_quickly(void **state) {
  (void)state;
  ask_file(NULL, "tests/data/prover/linear.txt");
}

static void harder_questions_are_settled(void **state) {
  ask_file(*state, "tests/data/prover/nonlinear.txt");
  ask_file(*state, "tests/data/prover/quantifiers.txt");
}

// These are false, and no state can be confirmed to show it, so they reach Z3's late stages.
static void negative_divisors_under_quantifiers_prove_no_falsehood(void **state) {
  static const char *const texts[] = {
      "@ true; @ exists j :: forall i :: i > j => i % -2 = 0;",
      "@ forall j :: exists i :: i > j && i % (x - x - 3) = 1; @ false;",
      "@ forall j :: exists i, d :: d = -3 && i > j && i % d = 1; @ false;"};
  for (size_t i = 0; i < COUNT_OF(texts); i++) {
    Program *program = proving_parse(texts[i]);
    assert_int_not_equal(
        prover_decide(*state, program->terms, question_of(program), deadline_after(800)),
        PROVER_PROVED);
    program_free(program);
  }
}

static void verify_in_any_guise(const char *path, const Text *contents, void *prover) {
  if (strstr(contents->bytes, "// expect:") && !strstr(contents->bytes, "// expect: verified"))
    return;
  Program *program = proving_parse(contents->bytes);
  assert_null(well_founded_check(prover, program->terms, deadline_after(PLENTY_MS)));
  Obligations all = obligations_of(program);
  for (const Obligation *next = all.obligations.items;
       next < all.obligations.items + all.obligations.count; next++)
    for (uint32_t i = 0; i < next->count; i++)
      expect_in_any_guise(
          prover, program->terms,
          (Question){.hypothesis = next->hypothesis, .goal = next->conjuncts[i].goal},
          PROVER_PROVED, path);
  program_free(program);
}

static void programs_verify_whatever_the_names_and_order(void **state) {
  testing_for_each_file("examples/*.while", verify_in_any_guise, *state);
  testing_for_each_file("tests/cases/*/*.while", verify_in_any_guise, *state);
  testing_for_each_file("tests/data/prover/*.while", verify_in_any_guise, *state);
}

static void long_paths_are_decided(void **state) {
  static const struct {
    const char *before, *repeated, *after; // `#` is the number of the repetition
    int count;
    ProverAnswer answer;
  } paths[] = {
      {"s = 0", "if (a# > 0) { s := s + 1; }", "0 <= s <= 60", 60, PROVER_PROVED},
      {"s = 0", "if (a# > 0) { s := s + 1; }", "s < 60", 60, PROVER_REFUTED},
      {"x > 0", "if (x % 2 = 0) { x := x / 2; } else { x := 3 * x + 1; }", "x > 0", 60,
       PROVER_PROVED},
      {"x > 0", "if (x % 2 = 0) { x := x / 2; } else { x := 3 * x + 1; }", "x > 1", 60,
       PROVER_REFUTED},
      {"x + y = n", "if (x > y) { x := x - 1; y := y + 1; }", "x + y = n", 60, PROVER_PROVED},
      {"m = k", "if (a# > m) { m := a#; }", "m >= k && m >= a7", 60, PROVER_PROVED},
      {"true", "if (a[#] < 0) { a[#] := -a[#]; }", "forall k :: 0 <= k < 60 => a[k] >= 0", 60,
       PROVER_PROVED},
      {"true", "if (a[#] < 0) { a[#] := -a[#]; }", "a[3] > 0", 60, PROVER_REFUTED},
      {"x = 1", "x := x + x;", "x = 2 ^ 200", 200, PROVER_PROVED},
      {"x > 0", "x := x + x;", "x <= 2 ^ 200", 200, PROVER_REFUTED},
      {"x = y", "x := x + 1;", "x = y + 20000", 20000, PROVER_PROVED},
  };
  for (size_t i = 0; i < COUNT_OF(paths); i++) {
    Text text = {0};
    text_format(&text, "@ %s;\n", paths[i].before);
    for (int number = 0; number < paths[i].count; number++)
      for (const char *next = paths[i].repeated; *next; next++)
        *next == '#' ? text_format(&text, "%d", number) : text_add_char(&text, *next);
    text_format(&text, "@ %s;", paths[i].after);
    Program *program = proving_parse(text.bytes);
    if (verify_program(program, *state, deadline_after(PLENTY_MS)) != paths[i].answer)
      fail_msg("%s after %s", paths[i].after, paths[i].repeated);
    program_free(program);
    text_free(&text);
  }
}

static void counterexamples_are_small(void **state) {
  Program *program = proving_parse("@ x * y = 391 && 1 < x < y && z > x - 100; @ false;");
  State found = {0};
  Question question = question_of(program);
  question.counterexample = &found;
  question.small = true;
  assert_int_equal(prover_decide(*state, program->terms, question, deadline_after(PLENTY_MS)),
                   PROVER_REFUTED);
  Text text = {0};
  state_print(&text, &found, &program->variables);
  assert_string_equal(text.bytes, "x = 17, y = 23, z = 0");
  text_free(&text);
  state_free(&found);
  program_free(program);
}

static void the_cache_sees_definitions(void **state) {
  for (int step = 1; step >= -1; step -= 2) {
    Text text = {0};
    text_format(&text, "function f(n) = n <= 0 ? 0 : f(n - 1) + %d; @ true; @ f(n) >= 0;", step);
    Program *program = proving_parse(text.bytes);
    expect_answer(*state, program->terms, question_of(program),
                  step > 0 ? PROVER_PROVED : PROVER_REFUTED, text.bytes);
    program_free(program);
    text_free(&text);
  }
}

typedef struct {
  Prover *prover;
  atomic_bool cancelled, done;
} Cancellation;

static void *cancel_soon(void *argument) {
  Cancellation *cancellation = argument;
  nanosleep(&(struct timespec){.tv_nsec = 400000000}, NULL);
  cancellation->cancelled = true;
  while (!cancellation->done) {
    prover_interrupt(cancellation->prover);
    nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
  }
  return NULL;
}

static void a_hopeless_question_ends(void **state) {
  Program *program = proving_parse("@ x > 0 && y > 0 && z > 0; @ x ^ 3 + y ^ 3 != z ^ 3;");
  Question question = question_of(program);
  assert_int_equal(prover_decide(*state, program->terms, question, deadline_after(100)),
                   PROVER_UNKNOWN);
  assert_string_equal(prover_reason(*state), "the time-out was reached");

  Cancellation cancellation = {.prover = *state};
  Deadline far = deadline_after(1e9);
  far.cancelled = &cancellation.cancelled;
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, cancel_soon, &cancellation), 0);
  ProverAnswer answer = prover_decide(*state, program->terms, question, far);
  cancellation.done = true;
  pthread_join(thread, NULL);
  assert_int_equal(answer, PROVER_UNKNOWN);

  question.brief = true;
  assert_int_equal(prover_decide(*state, program->terms, question, deadline_after(1e9)),
                   PROVER_UNKNOWN);
  program_free(program);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ordinary_questions_are_settled_quickly),
      cmocka_unit_test(a_hopeless_question_ends),
      cmocka_unit_test(harder_questions_are_settled),
      cmocka_unit_test(negative_divisors_under_quantifiers_prove_no_falsehood),
      cmocka_unit_test(programs_verify_whatever_the_names_and_order),
      cmocka_unit_test(long_paths_are_decided),
      cmocka_unit_test(counterexamples_are_small),
      cmocka_unit_test(the_cache_sees_definitions),
  };
  return cmocka_run_group_tests(tests, proving_set_up, proving_tear_down);
}
