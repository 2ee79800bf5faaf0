#include "core/base/memory.h"
#include "protocol/framing.h"
#include "protocol/json_text.h"
#include "tests/unit/support/testing.h"

#define GOOD "Content-Length: 3\r\n\r\n[1]"

// Each message as compact JSON, and each error as `!`.
static Text read_in_pieces(const char *input, size_t piece) {
  FrameReader reader = {0};
  Text seen = {0};
  for (size_t at = 0, length = strlen(input); at < length; at += piece) {
    framing_feed(&reader, input + at, MINIMUM(piece, length - at));
    json_t *value;
    for (FrameStatus status; (status = framing_next(&reader, &value)) != FRAME_INCOMPLETE;) {
      if (status == FRAME_ERROR)
        text_add(&seen, "!");
      else
        json_text_dump(&seen, value, JSON_COMPACT);
      json_decref(value);
    }
  }
  framing_free(&reader);
  return seen;
}

static void any_split_gives_the_same_messages(void **unused) {
  (void)unused;
  static const char *const rows[][2] = {
      {GOOD GOOD, "[1][1]"},
      {"content-length:3 \r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n\r\n[2]",
       "[2]"},
      {"Content-Length: 2\r\n\r\n[1" GOOD, "![1]"},
      {"Content-Length: 0\r\n\r\n" GOOD, "![1]"},
      {"Content-Length: -3\r\n\r\n[1]" GOOD, "![1]"},
      {"Content-Length: three\r\n\r\n[1]" GOOD, "![1]"},
      {"Content-Length: 99999999999999999999999\r\n\r\n[1]" GOOD, "![1]"},
      {"Content-Type: text\r\n\r\n[1]" GOOD, "![1]"},
      {"Content-Length: 10\r\n\r\n[\"\\ud835\"]", "[\"\xEF\xBF\xBD\"]"},
      {"Content-Length: 22\r\n\r\n[\"\\udc65\\ud835\\udc65\"]", "[\"\xEF\xBF\xBD𝑥\"]"},
      {"Content-Length: 12\r\n\r\n[\"\xFF\\\\ud835\"]", "[\"\xEF\xBF\xBD\\\\ud835\"]"},
      {"Content-Length: 10\r\n\r\n[\"\\u0000\"]", "[\"\\u0000\"]"},
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    for (size_t piece = 1; piece <= strlen(rows[i][0]); piece++) {
      Text seen = read_in_pieces(rows[i][0], piece);
      assert_string_equal(text_string(&seen), rows[i][1]);
      text_free(&seen);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(any_split_gives_the_same_messages)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
