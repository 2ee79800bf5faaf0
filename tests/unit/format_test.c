// tests/data/format/NAME.txt is formatted to NAME.while, in 60 columns.
// tests/data/notation/NAME.txt is converted to NAME.while.
#include "tests/unit/support/testing.h"

#include "core/base/memory.h"
#include "core/syntax/lexer.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/random_program.h"
#include "tests/unit/support/syntax_properties.h"

static void assert_is_twin(const char *path, const char *text) {
  Text twin_path = {0};
  text_format(&twin_path, "%.*s.while", (int)(strlen(path) - strlen(".txt")), path);
  Text twin = testing_read_file(twin_path.bytes);
  assert_string_equal(text, twin.bytes);
  text_free(&twin);
  text_free(&twin_path);
}

static void compare_formatted(const char *path, const Text *contents, void *data) {
  (void)data;
  Program *program = program_parse(contents->bytes, contents->length);
  Text formatted = {0};
  assert_true(format_program(&formatted, program, (FormatOptions){.width = 60}));
  assert_is_twin(path, formatted.bytes);
  text_free(&formatted);
  program_free(program);
}

static void compare_converted(const char *path, const Text *contents, void *data) {
  (void)data;
  Program *program = program_parse(contents->bytes, contents->length);
  assert_int_equal(program->diagnostics.count, 1);
  const Diagnostic *diagnostic = program->diagnostics.items[0];
  assert_string_equal(diagnostic->code, "notation");
  assert_int_equal(diagnostic->fixes.count, 1);
  Text converted = {0};
  edits_apply(&converted, program->text, program->length, &diagnostic->fixes.items[0].edits);
  assert_is_twin(path, converted.bytes);
  text_free(&converted);
  program_free(program);
}

static void files_become_their_twins(void **state) {
  (void)state;
  testing_for_each_file("tests/data/format/*.txt", compare_formatted, NULL);
  testing_for_each_file("tests/data/notation/*.txt", compare_converted, NULL);
}

static void options_are_followed(void **state) {
  (void)state;
  static const struct {
    FormatOptions options;
    const char *text, *formatted;
  } examples[] = {
      {{.indent = 4}, "if(true){skip}\r\n", "if (true) {\r\n    skip;\r\n}\r\n"},
      {{.tabs = true}, "if(true){skip}", "if (true) {\n\tskip;\n}\n"},
      {{.symbols = FORMAT_ASCII}, "@ ∀i.not ⊤ → i×2==−i", "@ forall i :: !true => i * 2 = -i;\n"},
      {{.symbols = FORMAT_UNICODE},
       "@ exists i::~(i<>2·i)or false",
       "@ ∃i :: ¬(i ≠ 2 · i) ∨ false;\n"},
      {{0}, "x:=y>0", "x := y > 0;\n"},
      {{0}, "x:=", NULL},
  };
  for (size_t i = 0; i < COUNT_OF(examples); i++) {
    Program *program = program_parse(examples[i].text, strlen(examples[i].text));
    Text out = {0};
    assert_int_equal(format_program(&out, program, examples[i].options), !!examples[i].formatted);
    assert_string_equal(text_string(&out), examples[i].formatted ? examples[i].formatted : "");
    text_free(&out);
    program_free(program);
  }
}

// Puts random space and comments between the tokens, then formats with random options.
static void check_scrambled(const char *path, const Text *contents, void *data) {
  static const char *const gaps[] = {"\n",          "\n\n\n",       "\r\n\t",
                                     " // a\n",     "   // b\n",    " /* c */ ",
                                     "\n/* d\n */", "\n\n// e\n\n", "   /* f */\n"};
  Random *random = data;
  for (uint64_t round = 0; round < 6; round++) {
    Text text = {0};
    Lexer lexer = lexer_start(contents->bytes, contents->length);
    for (Token token; (token = lexer_next_code(&lexer)).kind != TOKEN_END;) {
      uint64_t choice = random_next(random) % (COUNT_OF(gaps) << round);
      text_add_bytes(&text, contents->bytes + token.span.start, token.span.end - token.span.start);
      text_add(&text, choice < COUNT_OF(gaps) ? gaps[choice] : " ");
    }
    Program *program = program_parse(text.bytes, text.length);
    FormatOptions options = {(FormatSymbols)(round % 3), (unsigned)random_between(random, 0, 4),
                             round == 3, (unsigned)random_between(random, 10, 80)};
    const char *failure = program->malformed ? "space does not matter"
                                             : syntax_properties_of_format(program, options);
    if (failure)
      fail_msg("%s: expected: %s\n%s", path, failure, text.bytes);
    program_free(program);
    text_free(&text);
  }
}

static void formatting_keeps_meaning_and_comments_and_is_idempotent(void **state) {
  (void)state;
  Random random = {1};
  testing_for_each_file("tests/cases/*/*.while", check_scrambled, &random);
  testing_for_each_file("tests/data/format/*.txt", check_scrambled, &random);
  for (int i = 0; i < 60; i++) {
    Text text = {0};
    random_program(&text, &random, (RandomFeatures){true, true, true});
    check_scrambled("a random program", &text, &random);
    text_free(&text);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(files_become_their_twins),
      cmocka_unit_test(options_are_followed),
      cmocka_unit_test(formatting_keeps_meaning_and_comments_and_is_idempotent),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
