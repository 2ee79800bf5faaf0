#include "tests/unit/support/testing.h"

#include "core/base/memory.h"
#include "core/syntax/encoding.h"

#define BYTES(literal) (literal), sizeof(literal) - 1

static void each_form_is_detected_and_written_back(void **state) {
  (void)state;
  static const struct {
    const char *bytes;
    size_t length;
    const char *name, *text;
  } files[] = {
      {BYTES(""), "UTF-8", ""},
      {BYTES("x ≥ 0\r\n\x1A"), "UTF-8", "x ≥ 0\r\n\x1A"},
      {BYTES("\xEF\xBB\xBFx"), "UTF-8", "x"},
      {BYTES("\xFF\xFEx\0\x65\x22\x35\xD8\x65\xDC"), "UTF-16LE", "x≥𝑥"},
      {BYTES("\xFE\xFF\0x\x22\x65"), "UTF-16BE", "x≥"},
      {BYTES("\0\x22x\0.\0"), "UTF-16LE", "∀x."},
      {BYTES("\x22\0\0x\0."), "UTF-16BE", "∀x."},
      {BYTES("\xFF\xFE\0\0x\0\0\0"), "UTF-32LE", "x"},
      {BYTES("\0\0\0x\0\0\0;"), "UTF-32BE", "x;"},
      {BYTES("\xAC gr\xF6\xDF \x80\x96"), "Windows-1252", "¬ größ €–"},
      {BYTES("x\xA0\xD7\xA0y"), "Windows-1252", "x\u00A0×\u00A0y"},
  };
  for (size_t i = 0; i < COUNT_OF(files); i++) {
    Encoding encoding;
    Text text = {0}, bytes = {0};
    assert_true(encoding_decode(files[i].bytes, files[i].length, &encoding, &text));
    assert_string_equal(encoding_name(encoding), files[i].name);
    assert_string_equal(text_string(&text), files[i].text);
    assert_true(encoding_encode(text_string(&text), text.length, encoding, &bytes));
    assert_int_equal(bytes.length, files[i].length);
    assert_memory_equal(text_string(&bytes), files[i].bytes, bytes.length);
    text_free(&text);
    text_free(&bytes);
  }
}

static void what_is_no_text_gets_a_reason(void **state) {
  (void)state;
  static const struct {
    const char *bytes;
    size_t length;
    const char *reason;
  } files[] = {
      {BYTES("%PDF-1.7"), "a PDF document"},
      {BYTES("PK\3\4\0"), "an office document"},
      {BYTES("x := 1;\0\0\0\0\0\0\0\0\0"), "a binary file"},
      {BYTES("x := 1;\ny\0 := 2;\n"), "line 2 has bytes that are not text"},
      {BYTES("\1\2\3\4\x80"), "a binary file"},
      {BYTES("@ x ≥ 0;\r\n// gr\xF6\xDF"), "UTF-8, but line 2"},
      {BYTES("\xFF\xFEx\0\n\0\x35\xD8x\0"), "UTF-16LE, but line 2"},
      {BYTES("\xFF\xFEx\0y"), "UTF-16LE, but line 1"},
  };
  for (size_t i = 0; i < COUNT_OF(files); i++) {
    Encoding encoding;
    Text text = {0};
    assert_false(encoding_decode(files[i].bytes, files[i].length, &encoding, &text));
    if (!strstr(text.bytes, files[i].reason))
      fail_msg("expected \"%s\" in \"%s\"", files[i].reason, text.bytes);
    text_free(&text);
  }
}

static void a_missing_character_is_refused(void **state) {
  (void)state;
  Text bytes = {0};
  assert_false(encoding_encode(BYTES("x ≥ 0"), (Encoding){.form = ENCODING_WINDOWS_1252}, &bytes));
  text_free(&bytes);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_form_is_detected_and_written_back),
      cmocka_unit_test(what_is_no_text_gets_a_reason),
      cmocka_unit_test(a_missing_character_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
