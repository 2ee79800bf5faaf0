#include "core/base/map.h"
#include "core/base/random.h"
#include "tests/unit/support/testing.h"

static void agrees_with_an_array_through_puts_and_removals(void **unused) {
  (void)unused;
  enum { KEYS = 300 };
  static const char values[KEYS];
  const char *expected[KEYS] = {0};
  Map map = {0};
  Random random = {1};
  for (int round = 0; round < 50000; round++) {
    long key = random_between(&random, 0, KEYS - 1), probe = random_between(&random, 0, KEYS - 1);
    expected[key] = random_next(&random) % 2 ? &values[probe] : NULL;
    if (expected[key])
      map_put(&map, (uint64_t)key << 20, expected[key]);
    else
      map_remove(&map, (uint64_t)key << 20);
    assert_ptr_equal(map_get(&map, (uint64_t)probe << 20), expected[probe]);
  }
  map_free(&map);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(agrees_with_an_array_through_puts_and_removals)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
