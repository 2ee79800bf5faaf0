// Any bytes as a proof in another course's notation.
#include "core/syntax/notation/notation.h"
#include "core/syntax/parser.h"
#include "tests/fuzz/fuzzing.h"
#include "tests/unit/support/syntax_properties.h"

static void check_notation(const Program *program) {
  const Diagnostic *diagnostic = program->diagnostics.items[0];
  Text converted = {0};
  bool convertible = notation_convert(&converted, program);
  if (!strcmp(diagnostic->code, "notation") && program->diagnostics.count != 1)
    fuzzing_check("a file in another notation gets one diagnostic");
  if (!strcmp(diagnostic->code, "notation") && diagnostic->fixes.count &&
      (!convertible ||
       strcmp(diagnostic->fixes.items[0].edits.items[0].text, text_string(&converted)) != 0))
    fuzzing_check("the quick fix is what `fmt --convert` gives");
  text_free(&converted);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  Program *program = program_parse((const char *)bytes, length);
  fuzzing_check(syntax_properties_of_tree(program));
  if (program->unparsed)
    check_notation(program);
  program_free(program);
  return 0;
}
