// tests/data/syntax/*.txt: each line that starts with "> " is a file, with ⏎ for its line ends. The
// lines under it are its diagnostics, each with its fixes and what they make of the file.
#include "tests/unit/support/testing.h"

#include "core/syntax/parser.h"

static void add_on_one_line(Text *out, const char *text, size_t length) {
  for (size_t i = 0; i < length; i++)
    text_add_bytes(out, text[i] == '\n' ? "⏎" : text + i, text[i] == '\n' ? strlen("⏎") : 1);
}

static void describe(Text *out, const Program *program, const Diagnostic *diagnostic) {
  text_format(out, "%s %s at «", diagnostic->severity == SEVERITY_ERROR ? "error" : "warning",
              diagnostic->code);
  add_on_one_line(out, program->text + diagnostic->span.start,
                  diagnostic->span.end - diagnostic->span.start);
  text_format(out, "»: %s\n", diagnostic->message);
  for (size_t i = 0; i < diagnostic->fixes.count; i++) {
    Text fixed = {0};
    edits_apply(&fixed, program->text, program->length, &diagnostic->fixes.items[i].edits);
    text_format(out, "  %s: ", diagnostic->fixes.items[i].title);
    add_on_one_line(out, fixed.bytes, fixed.length);
    text_add_char(out, '\n');
    text_free(&fixed);
  }
}

static void describe_example(Text *out, const char *line, size_t length) {
  Text source = {0};
  text_add_bytes(&source, line, length);
  for (const char *mark; (mark = strstr(text_string(&source), "⏎"));)
    text_replace(&source, (size_t)(mark - source.bytes),
                 (size_t)(mark - source.bytes) + strlen("⏎"), "\n", 1);
  Program *program = program_parse(text_string(&source), source.length);
  text_format(out, "> %.*s\n", (int)length, line);
  for (size_t i = 0; i < program->diagnostics.count; i++)
    describe(out, program, program->diagnostics.items[i]);
  program_free(program);
  text_free(&source);
}

static void check_examples(const char *path, const Text *contents, void *data) {
  (void)data;
  for (const char *example = contents->bytes, *end; *example; example = end + (*end != 0)) {
    end =
        strstr(example, "\n\n") ? strstr(example, "\n\n") + 1 : contents->bytes + contents->length;
    Text found = {0};
    describe_example(&found, example + 2, strcspn(example + 2, "\n"));
    if (found.length != (size_t)(end - example) || memcmp(found.bytes, example, found.length) != 0)
      fail_msg("%s has\n%.*sbut whilst says\n%s", path, (int)(end - example), example, found.bytes);
    text_free(&found);
  }
}

static void each_example_gets_its_messages(void **state) {
  (void)state;
  testing_for_each_file("tests/data/syntax/*.txt", check_examples, NULL);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_example_gets_its_messages)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
