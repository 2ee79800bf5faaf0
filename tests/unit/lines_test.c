#include "core/syntax/lines.h"
#include "tests/unit/support/testing.h"

static void columns_are_right_on_short_and_very_long_lines(void **unused) {
  (void)unused;
  static const char piece[] = "x∧𝑥";
  static const uint32_t widths[] = {
      [COLUMN_UTF8] = 8, [COLUMN_UTF16] = 4, [COLUMN_CODE_POINTS] = 3};
  for (uint32_t repeats = 3; repeats <= 3000; repeats *= 10) {
    Text text = {0};
    text_add(&text, "é\r\n");
    for (uint32_t i = 0; i < repeats; i++)
      text_add(&text, piece);
    Lines lines;
    lines_init(&lines, text.bytes, text.length);
    for (ColumnUnit unit = COLUMN_UTF8; unit <= COLUMN_CODE_POINTS; unit++) {
      for (uint32_t i = 0; i <= repeats; i += 3) {
        Position position = lines_position(&lines, 4 + 8 * i, unit);
        assert_int_equal(position.line, 1);
        assert_int_equal(position.column, i * widths[unit]);
        assert_int_equal(lines_offset(&lines, position, unit), 4 + 8 * i);
      }
    }
    // The middle of a character means its start, and a column past the end the end of the line.
    assert_int_equal(lines_offset(&lines, (Position){1, 3}, COLUMN_UTF16), 8);
    assert_int_equal(lines_offset(&lines, (Position){0, 9}, COLUMN_UTF16), 2);
    lines_free(&lines);
    text_free(&text);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(columns_are_right_on_short_and_very_long_lines)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
