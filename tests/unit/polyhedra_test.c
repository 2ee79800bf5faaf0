// The arithmetic under the termination search: the simplex, and the splitting into cases.
#include "tests/unit/support/testing.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/logic/evaluate.h"
#include "core/syntax/parser.h"
#include "core/termination/cases.h"

// Each row is constant, x, y. Gives "x y" with the least |x| + 2 |y|, or why there is none.
static void expect_optimum(const long rows[][3], size_t count, size_t equations, int64_t budget,
                           const char *expected) {
  Ring ring;
  ring_init(&ring, term_table_new());
  Simplex simplex = {0};
  uint32_t unknowns[] = {SIMPLEX_ONE, simplex_add_signed(&simplex, 1), 0};
  unknowns[2] = simplex_add_signed(&simplex, 2);
  for (size_t i = 0; i < count; i++) {
    uint32_t row = simplex_add_row(&simplex, i < equations);
    for (size_t j = 0; j < 3; j++)
      (j ? simplex_add_signed_entry : simplex_add_entry)(
          &simplex, (SimplexEntry){row, unknowns[j], ring_small_integer(&ring, rows[i][j]), false});
  }
  SimplexResult result = simplex_solve(&simplex, &budget);
  char found[64] = "";
  if (result == SIMPLEX_SOLVED) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    simplex_signed_value(&simplex, unknowns[1], x);
    simplex_signed_value(&simplex, unknowns[2], y);
    gmp_snprintf(found, sizeof found, "%Qd %Qd", x, y);
    mpq_clears(x, y, NULL);
  }
  assert_string_equal(result == SIMPLEX_SOLVED       ? found
                      : result == SIMPLEX_INFEASIBLE ? "infeasible"
                                                     : "gave up",
                      expected);
  simplex_free(&simplex);
  term_table_free(ring.table);
  ring_free(&ring);
}

static void test_simplex(void **state) {
  (void)state;
  static const long corner[][3] = {{-7, 2, 3}, {1, -1, 0}};
  expect_optimum(corner, 1, 0, 10000, "7/2 0");
  expect_optimum(corner, 2, 0, 10000, "1 5/3");
  expect_optimum(corner, 2, 0, 1, "gave up");
  expect_optimum((const long[][3]){{1, 3, 1}, {5, 1, -1}}, 2, 2, 10000, "-3/2 7/2");
  expect_optimum((const long[][3]){{-1, 1, -1}, {0, -1, 1}}, 2, 0, 10000, "infeasible");
}

static bool excludes(TermTable *table, const char *text) {
  const char *error = NULL;
  const Term *formula =
      parser_read_term(table, text, strlen(text), SORT_BOOLEAN, &(TermList){0}, &error);
  assert_non_null(formula);
  Space space;
  space_init(&space, table, 10000000, deadline_after(60000));
  bool excluded = cases_exclude(&space, formula);
  space_free(&space);
  return excluded;
}

static void test_what_cases_know(void **state) {
  (void)state;
  static const char *const impossible[] = {
      "2 * x = 1",
      "x % 2 = 0 && (x + 1) % 2 = 0",
      "x / -3 != -(x / 3)",
      "y > 0 && x % y >= y",
      "x > 0 && y > 1 && x / y >= x",
      "x * x < x",
      "x > 0 && y > 1 && x * y <= x",
      "2 ^ x <= x",
      "abs(x) < max(x, min(y, -x))",
      "a[x := 1][y] != a[y] && x != y",
  };
  TermTable *table = term_table_new();
  for (size_t i = 0; i < COUNT_OF(impossible); i++)
    if (!excludes(table, impossible[i]))
      fail_msg("%s was not excluded", impossible[i]);
  term_table_free(table);
}

static const Term *random_term(TermTable *table, Random *random, int depth) {
  if (!depth || !random_between(random, 0, 4))
    return random_between(random, 0, 1)
               ? term_variable(table, random_between(random, 0, 1) ? "x" : "y", SORT_INTEGER)
               : term_small_integer(table, random_between(random, -3, 4));
  TermKind kind = (TermKind)random_between(random, TERM_NEGATE, TERM_MAX);
  const Term *operands[2];
  operands[0] = random_term(table, random, depth - 1);
  operands[1] = random_term(table, random, kind == TERM_POWER ? 0 : depth - 1);
  return term_make(table, kind, operands, kind <= TERM_ABS ? 1 : 2);
}

// A term takes its value at a point, so that must never be excluded.
static void test_cases_cover_every_solution(void **state) {
  (void)state;
  Random random = {3};
  TermTable *table = term_table_new();
  const Term *variables[] = {term_variable(table, "x", SORT_INTEGER),
                             term_variable(table, "y", SORT_INTEGER)};
  Evaluator evaluator = {.fuel = INT64_MAX};
  State point = {0};
  Value value;
  value_init(&value);
  for (int round = 0; round < 3000; round++) {
    const Term *term = random_term(table, &random, 3);
    Text text = {0};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
      long coordinate = random_between(&random, -6, 6);
      value_set_small(state_slot(&point, variables[i]), coordinate);
      text_format(&text, "%s = %ld && ", variables[i]->name, coordinate);
    }
    assert_true(evaluate_term(&evaluator, term, &point, &value));
    print_term(&text, term_binary(table, TERM_EQUAL, term, term_integer(table, value.integer)),
               SPELLING_ASCII);
    if (excludes(table, text.bytes))
      fail_msg("%s was excluded", text.bytes);
    text_free(&text);
  }
  value_free(&value);
  state_free(&point);
  evaluator_free(&evaluator);
  term_table_free(table);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_simplex),
      cmocka_unit_test(test_what_cases_know),
      cmocka_unit_test(test_cases_cover_every_solution),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
