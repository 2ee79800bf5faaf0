// The Omega test against enumeration, on seeded systems inside a box.
#include "core/base/random.h"
#include "core/prover/omega.h"
#include "tests/unit/support/testing.h"

enum { VARIABLES = 3, RADIUS = 4, WIDTH = 2 * RADIUS + 1, ROUNDS = 3000 };

static bool satisfies(const RowList *rows, Reasons left_in, const int64_t *values) {
  for (size_t i = 0; i < rows->count; i++) {
    const Row *row = rows->items[i];
    int64_t sum = row->constant;
    for (uint32_t j = 0; j < row->count; j++)
      sum += row->entries[j].coefficient * values[row->entries[j].variable];
    if (!(row->reasons & ~left_in) && (row->equality ? sum != 0 : sum < 0))
      return false;
  }
  return true;
}

static bool has_solution(const RowList *rows, Reasons left_in) {
  for (int point = 0; point < WIDTH * WIDTH * WIDTH; point++) {
    int64_t values[] = {point % WIDTH - RADIUS, point / WIDTH % WIDTH - RADIUS,
                        point / WIDTH / WIDTH - RADIUS};
    if (satisfies(rows, left_in, values))
      return true;
  }
  return false;
}

static RowList random_system(Arena *arena, Random *random) {
  RowList rows = {0};
  for (uint32_t i = 0; i < 2 * VARIABLES; i++) {
    Row *side = omega_new_row(arena, 1);
    side->entries[side->count++] = (Entry){i / 2, i % 2 ? 1 : -1};
    side->constant = RADIUS;
    omega_finish_row(side);
    ARENA_PUSH(arena, &rows, side);
  }
  for (long i = random_between(random, 1, 6); i--;) {
    Row *row = omega_new_row(arena, VARIABLES);
    for (uint32_t variable = VARIABLES; variable--;) {
      int64_t coefficient = random_between(random, -9, 9);
      if (coefficient)
        row->entries[row->count++] = (Entry){variable, coefficient};
    }
    row->constant = random_between(random, -15, 10);
    row->equality = !random_between(random, 0, 5);
    row->reasons = (Reasons)1 << (20 * i);
    omega_finish_row(row);
    ARENA_PUSH(arena, &rows, row);
  }
  return rows;
}

static void solutions_and_conflicts_are_right(void **unused) {
  (void)unused;
  int counts[3] = {0};
  for (uint64_t seed = 0; seed < ROUNDS; seed++) {
    Arena arena = {0};
    int64_t values[VARIABLES] = {0};
    OmegaProblem problem = {random_system(&arena, &(Random){seed}), VARIABLES, values,
                            .fuel = 1000000};
    OmegaAnswer answer = omega_solve(&problem);
    if (answer == OMEGA_SOLVED)
      assert_true(satisfies(&problem.rows, ~(Reasons)0, values));
    if (answer == OMEGA_NO_SOLUTION)
      assert_false(has_solution(&problem.rows, problem.conflict));
    counts[answer]++;
    arena_free(&arena);
  }
  assert_true(counts[OMEGA_SOLVED] > ROUNDS / 4 && counts[OMEGA_NO_SOLUTION] > ROUNDS / 4);
  assert_true(counts[OMEGA_GAVE_UP] < ROUNDS / 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(solutions_and_conflicts_are_right)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
