// Any bytes as a file: decoded, parsed and formatted.
#include "core/syntax/encoding.h"
#include "core/syntax/parser.h"
#include "tests/fuzz/fuzzing.h"
#include "tests/unit/support/syntax_properties.h"

static void check_encoding(const char *bytes, size_t length) {
  Encoding encoding;
  Text text = {0}, again = {0};
  if (encoding_decode(bytes, length, &encoding, &text) &&
      !(encoding_encode(text_string(&text), text.length, encoding, &again) &&
        again.length == length && !memcmp(text_string(&again), bytes, length)))
    fuzzing_check("encoding gives back the bytes that were decoded");
  text_free(&text);
  text_free(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  check_encoding((const char *)bytes, length);
  Program *program = program_parse_strictly((const char *)bytes, length);
  fuzzing_check(syntax_properties_of_tree(program));
  FormatOptions options = {.symbols = (FormatSymbols)(length % 3),
                           .tabs = length % 5 == 0,
                           .width = length % 2 ? 0 : 30};
  fuzzing_check(syntax_properties_of_format(program, options));
  program_free(program);
  return 0;
}
