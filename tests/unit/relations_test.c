#include "tests/unit/support/testing.h"

#include "core/invariants/relations.h"
#include "core/logic/print.h"

enum { ROWS = 5 };

// Adds the columns `x` and `y` and then `z`, and expects what is said of `z`.
static void expect(const long columns[3][ROWS], const char *expected) {
  TermTable *table = term_table_new();
  Ring ring;
  ring_init(&ring, table);
  Relations relations = {.ring = &ring, .rows = ROWS};
  const char *said = "independent";
  for (int i = 0; i < 3; i++) {
    Residue values[ROWS];
    for (int row = 0; row < ROWS; row++)
      values[row] = relations_residue(ring_small_integer(&ring, columns[i][row]));
    const Term *variable = term_variable(table, (const char *[]){"x", "y", "z"}[i], SORT_INTEGER);
    const Polynomial *relation;
    if (!relations_add(&relations, monomial_of_atom(&ring, variable), values, &relation))
      said = relation ? print_term_string(&ring.arena,
                                          polynomial_to_comparison(&ring, TERM_EQUAL, relation))
                      : "too large";
  }
  assert_string_equal(said, expected);
  relations_free(&relations);
  ring_free(&ring);
  term_table_free(table);
}

static void fractions_become_small_integers(void **state) {
  (void)state;
  expect((const long[3][ROWS]){{0, 2, -4, 6, 2}, {3, 0, 3, -9, 6}, {1, 1, -1, 0, 3}},
         "6 * z = 3 * x + 2 * y");
}

static void one_row_is_enough_to_break_a_relation(void **state) {
  (void)state;
  expect((const long[3][ROWS]){{1, 2, 3, 4, 5}, {1, 0, 1, 0, 1}, {2, 2, 4, 4, 7}}, "independent");
}

static void large_coefficients_are_refused(void **state) {
  (void)state;
  expect((const long[3][ROWS]){{1000003}, {0, 1}, {7, 1}}, "too large");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(fractions_become_small_integers),
      cmocka_unit_test(one_row_is_enough_to_break_a_relation),
      cmocka_unit_test(large_coefficients_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
