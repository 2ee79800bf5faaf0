#include "tests/unit/support/testing.h"

#include "core/base/memory.h"
#include "core/syntax/parser.h"
#include "core/syntax/spelling.h"

static void only_unlikely_pairs_count_as_slips(void **state) {
  (void)state;
  static const char *const slips[][2] = {
      {"smu", "sum"}, {"summ", "sum"}, {"cont", "count"}, {"resalt", "result"}, {"idnex", "index"}};
  static const char *const chosen[][2] = {{"x", "y"},
                                          {"x0", "x1"},
                                          {"x", "x'"},
                                          {"n", "N"},
                                          {"min", "mid"},
                                          {"xmax", "ymax"},
                                          {"last", "list"},
                                          {"item", "items"},
                                          {"lenA", "lenB"},
                                          {"dxy", "dyx"},
                                          {"min_x_at", "min_y_at"},
                                          {"i", "ii"}};
  for (size_t i = 0; i < COUNT_OF(slips); i++)
    assert_true(spelling_is_likely_slip(slips[i][0], slips[i][1]));
  for (size_t i = 0; i < COUNT_OF(chosen); i++) {
    assert_true(spelling_one_apart(chosen[i][0], chosen[i][1]));
    assert_false(spelling_is_likely_slip(chosen[i][0], chosen[i][1]));
  }
  assert_true(spelling_one_apart("größe", "große"));
  assert_false(spelling_one_apart("lo", "hi"));
  assert_false(spelling_one_apart("sum", "sum"));
}

static void a_name_that_occurs_once_gets_the_commonest_neighbours(void **state) {
  (void)state;
  const char *text = "@ n > 0; i := n; i := j + i; a[i] := hi;";
  Program *program = program_parse(text, strlen(text));
  assert_int_equal(program->diagnostics.count, 0);
  Fixes fixes = {0};
  spelling_corrections(&program->arena, program, (uint32_t)(strchr(text, 'n') - text), &fixes);
  assert_int_equal(fixes.count, 0);
  uint32_t offset = (uint32_t)(strchr(text, 'j') - text);
  spelling_corrections(&program->arena, program, offset + 1, &fixes);
  assert_int_equal(fixes.count, 2);
  assert_string_equal(fixes.items[0].title, "Change `j` to `i`");
  assert_string_equal(fixes.items[1].edits.items[0].text, "n");
  assert_int_equal(fixes.items[1].edits.items[0].span.start, offset);
  program_free(program);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(only_unlikely_pairs_count_as_slips),
      cmocka_unit_test(a_name_that_occurs_once_gets_the_commonest_neighbours),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
