// Printing, substitution and evaluation of terms.
#include "core/base/memory.h"
#include "core/logic/evaluate.h"
#include "core/logic/substitution.h"
#include "core/syntax/parser.h"
#include "protocol/term_json.h"
#include "tests/unit/support/testing.h"

static const char definitions[] = "function fib(n) = n <= 1 ? n : fib(n - 1) + fib(n - 2);\n"
                                  "function down(n) = n <= 0 ? 0 : 1 + down(n - 1);\n"
                                  "@ fib(x) = a[y]; skip;";

static int parse_definitions(void **program) {
  *program = program_parse(definitions, strlen(definitions));
  return 0;
}

static int free_definitions(void **program) {
  program_free(*program);
  return 0;
}

static const Term *formula(const Program *program, const char *text) {
  const char *error = NULL;
  const Term *term =
      parser_read_term(program->terms, text, strlen(text), SORT_BOOLEAN, &(TermList){0}, &error);
  if (!term)
    fail_msg("%s: %s", text, error);
  return term;
}

static void canonical_text_prints_as_it_reads(void **state) {
  Program *program = *state;
  static const char *const texts[] = {
      "x - (y - z) = x - y - z",
      "x * (y / z) = x * y / z",
      "-x ^ 2 = (-x) ^ 2",
      "(x ^ y) ^ z = x ^ y ^ -z",
      "-(-x) = -(x + 1) * 2",
      "0 <= x < y <= z && !(x = y)",
      "(x > 0 => y > 0) => x > 0 => z > 0",
      "(x > 0 || y > 0) && (x > 0 <=> y > 0)",
      "(x > 0 ? x : y > 0 ? y : z) = max(abs(x), 1)",
      "(forall i, j :: a[i := 1][j] > 0) && (exists k :: fib(k) = x)",
  };
  for (size_t i = 0; i < COUNT_OF(texts); i++)
    assert_string_equal(print_term_string(&program->arena, formula(program, texts[i])), texts[i]);
}

static void substitution_avoids_capture(void **state) {
  Program *program = *state;
  static const char *const rows[][2] = {
      {"x > 0", "k + 1 > 0"},
      {"forall k :: k = x", "forall k' :: k' = k + 1"},
      {"forall k :: k = x + k'", "forall k'' :: k'' = k + 1 + k'"},
      {"forall k, k' :: k = x + k'", "forall k', k'' :: k' = k + 1 + k''"},
      {"x = 0 && (exists x :: x = 1)", "k + 1 = 0 && (exists x :: x = 1)"},
      {"forall k :: k = y", "forall k :: k = y"},
  };
  const Term *binding = formula(program, "x = k + 1");
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    const Term *result = substitution_apply_one(program->terms, formula(program, rows[i][0]),
                                                binding->operands[0], binding->operands[1]);
    assert_string_equal(print_term_string(&program->arena, result), rows[i][1]);
  }
}

static void formulas_have_their_truth_values(void **state) {
  Program *program = *state;
  static const struct {
    const char *text;
    Truth truth;
  } rows[] = {
      {"-7 / 2 = -4 && -7 % 2 = 1 && 7 / -2 = -3 && -7 / -2 = 4 && -7 % -2 = 1", TRUTH_TRUE},
      {"7 / 0 = 0 && 7 % 0 = 0 && 2 ^ -1 = 0 && 1 ^ -1 = 0 && 0 ^ 0 = 1", TRUTH_TRUE},
      {"(-1) ^ (10 ^ 30 + 1) = -1 && 0 ^ 10 ^ 30 = 0", TRUTH_TRUE},
      {"2 ^ 64 * 2 ^ 64 = 340282366920938463463374607431768211456", TRUTH_TRUE},
      {"(x + 9) ^ 9 ^ 9 > 0", TRUTH_UNKNOWN},
      {"(x + 9) ^ 9 ^ 9 > 0 && 1 < 0", TRUTH_FALSE},
      {"(x + 9) ^ 9 ^ 9 > 0 => 1 > 0", TRUTH_TRUE},
      {"fib(90) = 2880067194370816120", TRUTH_TRUE},
      {"down(1000000) > 0", TRUTH_UNKNOWN},
      {"a[1 := 5][2 := 6][1] = 5 && a[1 := 0] = a && a[1 := 1] != a", TRUTH_TRUE},
      {"forall i, j :: 0 <= i <= j < 9 => i * i <= j * j", TRUTH_TRUE},
      {"forall i, j :: -3 <= i <= j < 9 => i * i <= j * j", TRUTH_FALSE},
      {"forall i :: i < 0 || i + 1 >= 100 || i < 99", TRUTH_TRUE},
      {"forall i :: i < 0 || i - 1 >= 100 || i < 100", TRUTH_FALSE},
      {"exists k :: 0 < k && k < 200 && k * k = 10000", TRUTH_TRUE},
      {"exists k :: 0 < k < 100 && k * k = 10000", TRUTH_FALSE},
      {"exists k :: k * k = 49", TRUTH_TRUE},
      {"exists k :: k * k = 2", TRUTH_UNKNOWN},
      {"forall k :: k >= 0 => k * k < 1000000", TRUTH_UNKNOWN},
      {"forall k :: 0 <= k < 10 ^ 20 => k * k >= 0", TRUTH_UNKNOWN},
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    Evaluator evaluator = {.fuel = 1000000};
    Truth truth = evaluate_formula(&evaluator, formula(program, rows[i].text), &(State){0});
    evaluator_free(&evaluator);
    if (truth != rows[i].truth)
      fail_msg("%s gave %d", rows[i].text, truth);
  }
}

static void a_term_with_a_huge_tree_costs_only_its_graph(void **state) {
  Program *program = *state;
  const Term *x = program->variables.items[0], *sum = x;
  for (int i = 0; i < 200; i++)
    sum = term_binary(program->terms, TERM_ADD, sum, sum);
  sum = substitution_apply_one(program->terms, sum, x, formula(program, "fib(2) = 0")->operands[0]);
  const Term *claim =
      term_binary(program->terms, TERM_EQUAL, sum, formula(program, "2 ^ 200 = 0")->operands[0]);
  json_t *json = term_json_write(program->terms, &claim, 1);
  TermTable *other = term_table_new();
  const Term *copy;
  term_json_read(json, other, &copy);
  assert_true(fingerprint_equal(copy->fingerprint, claim->fingerprint));
  Evaluator evaluator = {.fuel = 10000};
  assert_int_equal(evaluate_formula(&evaluator, copy, &(State){0}), TRUTH_TRUE);
  evaluator_free(&evaluator);
  term_table_free(other);
  json_decref(json);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(canonical_text_prints_as_it_reads),
      cmocka_unit_test(substitution_avoids_capture),
      cmocka_unit_test(formulas_have_their_truth_values),
      cmocka_unit_test(a_term_with_a_huge_tree_costs_only_its_graph),
  };
  return cmocka_run_group_tests(tests, parse_definitions, free_definitions);
}
