#include "core/base/memory.h"
#include "core/logic/polynomial.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/testing.h"

static void expect_normal_form(const char *text, Sort sort, const char *expected) {
  TermTable *table = term_table_new();
  Ring ring;
  ring_init(&ring, table);
  const char *error;
  const Term *term = parser_read_term(table, text, strlen(text), sort, &(TermList){0}, &error);
  if (!term) {
    fail_msg("%s: %s", text, error);
    return;
  }
  const Term *normal =
      sort == SORT_INTEGER
          ? polynomial_to_term(&ring, polynomial_of(&ring, term))
          : polynomial_to_comparison(
                &ring, term->kind,
                polynomial_of_difference(&ring, term->operands[0], term->operands[1]));
  assert_string_equal(print_term_string(&ring.arena, normal), expected);
  ring_free(&ring);
  term_table_free(table);
}

static void terms_read_as_a_person_writes_them(void **unused) {
  (void)unused;
  static const char *const pairs[][2] = {
      {"(x - y) * (x + y)", "x ^ 2 - y ^ 2"},
      {"(x + 1) ^ 3 - x * x * x", "3 * x ^ 2 + 3 * x + 1"},
      {"-i + n - 1 - i", "n - 2 * i - 1"},
      {"0 - x - 1", "-x - 1"},
      {"x - x", "0"},
      {"-7 / 2 * x + -7 % 2 + x ^ -1 + 0 ^ 0 + abs(-2)", "4 - 4 * x"},
      {"2 * (x / y) + x / y", "3 * (x / y)"},
      {"2 ^ 70 * x", "1180591620717411303424 * x"},
      {"(a + b + c + d) ^ 40 + 1", "(a + b + c + d) ^ 40 + 1"},
      {"(x - x + 9) ^ 9 ^ 9", "(x - x + 9) ^ 9 ^ 9"},
  };
  for (size_t i = 0; i < COUNT_OF(pairs); i++)
    expect_normal_form(pairs[i][0], SORT_INTEGER, pairs[i][1]);
}

static void comparisons_are_balanced_and_tight(void **unused) {
  (void)unused;
  static const char *const pairs[][2] = {
      {"x - y - 1 >= 0", "x > y"},    {"0 - x >= 0 - 3", "x <= 3"},
      {"2 * x > 2", "x >= 2"},        {"2 * x = 2 * y + 1", "false"},
      {"2 * x != 1", "true"},         {"i * (i + 1) - 2 * z = 0", "2 * z = i ^ 2 + i"},
      {"a + b - c > 0", "c < a + b"}, {"x + 1 > x", "true"},
  };
  for (size_t i = 0; i < COUNT_OF(pairs); i++)
    expect_normal_form(pairs[i][0], SORT_BOOLEAN, pairs[i][1]);
}

static void a_shared_term_is_read_once(void **unused) {
  (void)unused;
  TermTable *table = term_table_new();
  Ring ring;
  ring_init(&ring, table);
  const Term *term = term_variable(table, "x", SORT_INTEGER);
  for (int i = 0; i < 200; i++)
    term = term_binary(table, TERM_ADD, term, term);
  const Polynomial *doubled = polynomial_of(&ring, term);
  assert_int_equal(doubled->count, 1);
  assert_int_equal(mpz_sizeinbase(doubled->summands[0].coefficient, 2), 201);
  ring_free(&ring);
  term_table_free(table);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(terms_read_as_a_person_writes_them),
                                     cmocka_unit_test(comparisons_are_balanced_and_tight),
                                     cmocka_unit_test(a_shared_term_is_read_once)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
