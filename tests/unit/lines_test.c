#include "core/base/memory.h"
#include "core/base/random.h"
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

static void revised_lines_equal_new_ones(void **unused) {
  (void)unused;
  static const char *const pieces[] = {"", "a", "bcd", "\n", "\r", "\r\n", "e\rf", "\ng"};
  Random random = {1};
  Text text = {0};
  Lines lines;
  lines_init(&lines, "", 0);
  for (int round = 0; round < 100000; round++) {
    Span span = {(uint32_t)random_between(&random, 0, (long)text.length), 0};
    span.end = span.start + (uint32_t)random_between(&random, 0, 4);
    span.end = MINIMUM(span.end, (uint32_t)text.length);
    const char *piece = pieces[random_next(&random) % COUNT_OF(pieces)];
    text_replace(&text, span.start, span.end, piece, strlen(piece));
    lines_revise(&lines, text.bytes, text.length, span);
    Lines fresh;
    lines_init(&fresh, text.bytes, text.length);
    assert_int_equal(lines.starts.count, fresh.starts.count);
    assert_memory_equal(lines.starts.items, fresh.starts.items,
                        fresh.starts.count * sizeof(uint32_t));
    lines_free(&fresh);
  }
  lines_free(&lines);
  text_free(&text);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(columns_are_right_on_short_and_very_long_lines),
      cmocka_unit_test(revised_lines_equal_new_ones)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
