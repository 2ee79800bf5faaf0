// Breaks the cases in every small way.
#include "tests/unit/support/testing.h"

#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/syntax/lexer.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/syntax_properties.h"

static const char *const strays[] = {
    "x", "1", "+", "=", "<", "&&", "!",  ":=",   "@",     ";",      ",", "?",
    "(", ")", "[", "]", "{", "}",  "if", "else", "while", "forall", "$"};

typedef struct {
  Random random;
  size_t malformed, with_one_error, taken_as_notation;
} Tally;

// The caller frees the result.
static Program *parse_soundly(const char *text, size_t length) {
  Program *program = program_parse(text, length);
  const char *failure = syntax_properties_of_tree(program);
  if (failure)
    fail_msg("expected: %s\n%s", failure, program->text);
  return program;
}

static void parse_prefixes(const char *path, const Text *contents, void *data) {
  (void)path, (void)data;
  for (size_t length = 0; length <= contents->length; length++)
    program_free(parse_soundly(contents->bytes, length));
}

static void every_prefix_gives_a_tree(void **state) {
  (void)state;
  testing_for_each_file("tests/cases/*/*.while", parse_prefixes, NULL);
  testing_for_each_file("tests/*/notation/*.txt", parse_prefixes, NULL);
}

static void try_typo(Tally *tally, const Text *contents, Span span, const char *replacement) {
  Text text = {0};
  text_format(&text, "%.*s%s%s%s", (int)span.start, contents->bytes, replacement,
              *replacement ? " " : "", contents->bytes + span.end);
  Program *program = parse_soundly(text.bytes, text.length);
  size_t errors = 0;
  for (size_t i = 0; i < program->diagnostics.count; i++)
    errors += program->diagnostics.items[i]->severity == SEVERITY_ERROR;
  tally->malformed += errors > 0;
  tally->with_one_error += errors == 1;
  tally->taken_as_notation += errors && !strcmp(program->diagnostics.items[0]->code, "notation");
  program_free(program);
  text_free(&text);
}

static const char *any_stray(Tally *tally) {
  return strays[random_next(&tally->random) % COUNT_OF(strays)];
}

static void try_typos(const char *path, const Text *contents, void *data) {
  (void)path;
  Lexer lexer = lexer_start(contents->bytes, contents->length);
  for (Token token; (token = lexer_next_code(&lexer)).kind != TOKEN_END;) {
    try_typo(data, contents, token.span, "");
    try_typo(data, contents, token.span, any_stray(data));
    try_typo(data, contents, (Span){token.span.start, token.span.start}, any_stray(data));
  }
}

static void one_typo_gives_one_message(void **state) {
  (void)state;
  Tally tally = {0};
  testing_for_each_file("tests/cases/*/*.while", try_typos, &tally);
  print_message("%zu of %zu typos give exactly one error\n", tally.with_one_error, tally.malformed);
  assert_true(tally.with_one_error * 100 >= tally.malformed * 99);
  assert_int_equal(tally.taken_as_notation, 0);
}

static void sound_commands_keep_their_terms(void **state) {
  (void)state;
  const char *text =
      "@ x > 0;\nwhile @ x > (x > 1) {\n  x := x - ;\n  y := x;\n}\nz := y > 0;\n@ x = 1;";
  const bool broken[] = {false, true, true, false, true, false};
  Program *program = parse_soundly(text, strlen(text));
  assert_int_equal(program->diagnostics.count, 3);
  assert_int_equal(program->commands.count, COUNT_OF(broken));
  for (size_t i = 0; i < COUNT_OF(broken); i++)
    assert_int_equal(program->commands.items[i]->broken, broken[i]);
  assert_ptr_equal(program->commands.items[3]->parent, program->loops.items[0]);
  assert_string_equal(print_term_string(&program->arena, tree_postcondition(program)), "x = 1");
  program_free(program);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_prefix_gives_a_tree),
      cmocka_unit_test(one_typo_gives_one_message),
      cmocka_unit_test(sound_commands_keep_their_terms),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
