#include "tests/unit/support/testing.h"

#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/horn.h"
#include "core/syntax/parser.h"

static const Term *read_as(TermTable *table, const char *text, Sort sort) {
  const char *error = NULL;
  const Term *term = parser_read_term(table, text, strlen(text), sort, &(TermList){0}, &error);
  assert_non_null(term);
  return term;
}

// From `x = 0 && n >= 0`, x counts up to n, and may not end as `bad` says. Returns the answer, and
// in `*start` the value of n in a refutation.
static ProverAnswer solve(const char *bad, unsigned resources, long *start) {
  TermTable *table = term_table_new();
  Prover *prover = prover_new();
  Deadline deadline = deadline_after(60000);
  const Term *variables[] = {read_as(table, "x", SORT_INTEGER), read_as(table, "n", SORT_INTEGER)};
  const Term *stepped[] = {read_as(table, "x + 1", SORT_INTEGER), variables[1]};
  const Term *initial = read_as(table, "x = 0 && n >= 0", SORT_BOOLEAN);
  const Term *guard = read_as(table, "x < n", SORT_BOOLEAN);
  const Term *ending =
      formula_and(table, formula_not(table, guard), read_as(table, bad, SORT_BOOLEAN));
  HornRelation relations[] = {{{variables, 2, 2}, NULL}, {{variables, 2, 2}, NULL}};
  HornClause clauses[] = {{NULL, initial, &relations[0], variables},
                          {&relations[0], term_boolean(table, true), &relations[1], variables},
                          {&relations[1], guard, &relations[1], stepped},
                          {&relations[1], ending, NULL, NULL}};
  HornProblem problem = {{relations, 2, 2}, {clauses, 4, 4}};
  State witness = {0};
  ProverAnswer answer = horn_solve(prover, table, &problem, resources, deadline, &witness);
  *start = mpz_get_si(state_get(&witness, variables[1])->integer);
  if (answer == PROVER_PROVED) {
    const Term *solution = relations[1].solution;
    assert_true(prover_proves(prover, table, initial, solution, deadline));
    assert_true(prover_proves(prover, table, formula_and(table, solution, guard),
                              substitution_apply_one(table, solution, variables[0], stepped[0]),
                              deadline));
    assert_true(prover_proves(prover, table, solution, formula_not(table, ending), deadline));
  }
  state_free(&witness);
  prover_free(prover);
  term_table_free(table);
  return answer;
}

static void a_solution_is_inductive(void **state) {
  (void)state;
  long start;
  assert_int_equal(solve("x != n", 1000000, &start), PROVER_PROVED);
}

static void a_refutation_gives_its_start(void **state) {
  (void)state;
  long start;
  assert_int_equal(solve("x = 6", 1000000, &start), PROVER_REFUTED);
  assert_int_equal(start, 6);
}

static void the_resource_limit_ends_the_search(void **state) {
  (void)state;
  long start;
  assert_int_equal(solve("x = 6", 100, &start), PROVER_UNKNOWN);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_solution_is_inductive),
      cmocka_unit_test(a_refutation_gives_its_start),
      cmocka_unit_test(the_resource_limit_ends_the_search),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
