#include "core/base/memory.h"
#include "core/hoare/tableau_text.h"
#include "core/rewriting/conversion.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/proving.h"
#include "tests/unit/support/testing.h"

enum { WHOLE_FILE = -1 };

static const Tableau *complete(Program *program, Prover *prover) {
  return tableau_complete(program, (TableauOptions){.prover = prover, .pace = proving_pace});
}

// The text with the command of that index completed. It checks what every list of edits promises.
static Text completed(const char *text, int command, Prover *prover) {
  Program *program = program_parse(text, strlen(text));
  const Tableau *tableau = complete(program, prover);
  const Translation *translation = translation_of(tableau, &conversion_of(program, NULL)->system);
  assert_true(program->malformed || translation->sequence.steps.count >= 2);
  Edits edits =
      tableau_edits(tableau, command == WHOLE_FILE ? NULL : program->commands.items[command]);
  for (size_t i = 0; i < edits.count; i++) {
    Span span = edits.items[i].span;
    assert_true(span.start <= span.end && span.end <= program->length);
    assert_true(i == 0 || edits.items[i - 1].span.end < span.start);
    assert_true(strspn(program->text + span.start, " \t") >= span.end - span.start);
  }
  Text out = {0};
  edits_apply(&out, program->text, program->length, &edits);
  program_free(program);
  return out;
}

static void assert_completes(const char *text, int command, const char *expected, Prover *prover) {
  Text actual = completed(text, command, prover);
  assert_string_equal(text_string(&actual), expected);
  text_free(&actual);
}

static void compare_with_expected(const char *path, const Text *sparse, void *prover) {
  Text name = {0};
  text_format(&name, "%s.full", path);
  Text expected = testing_read_file(name.bytes);
  assert_completes(sparse->bytes, WHOLE_FILE, expected.bytes, prover);
  assert_completes(expected.bytes, WHOLE_FILE, expected.bytes, prover);
  text_free(&name);
  text_free(&expected);
}

static void layouts_are_kept(void **state) {
  testing_for_each_file("tests/data/tableau/*.while", compare_with_expected, *state);
}

static void the_papers_tableau_is_full_already(void **state) {
  Text figure = testing_read_file("tests/cases/paper/sum-tableau.while");
  assert_completes(figure.bytes, WHOLE_FILE, figure.bytes, *state);
  text_free(&figure);
}

static void the_claim_is_kept(void **state) {
  assert_completes("function f(n) = n; skip", WHOLE_FILE,
                   "function f(n) = n; \n@ true;\nskip;\n@ true;", *state);
  assert_completes("@ x > 0", WHOLE_FILE, "@ x > 0;\n@ true;", *state);
  assert_completes("@ x > 0; @ x > 1;", WHOLE_FILE, "@ x > 0; @ x > 1;", *state);
  assert_completes("x := y;\n@ x > 0;\n", WHOLE_FILE, "@ true;\n@ y > 0;\nx := y;\n@ x > 0;\n",
                   *state);
  assert_completes("@ x > 0;\nx := y;\n", WHOLE_FILE, "@ x > 0;\n@ true;\nx := y;\n@ true;\n",
                   *state);
}

static void line_ends_are_kept(void **state) {
  assert_completes("x := 1; // a\r\ny := x;\r\n@ y = 1;\r\n", WHOLE_FILE,
                   "@ true;\r\n@ 1 = 1;\r\nx := 1; // a\r\n@ x = 1;\r\ny := x;\r\n@ y = 1;\r\n",
                   *state);
  assert_completes("@ y = 1;\rx := 1;\rskip;\r@ y = 1;", WHOLE_FILE,
                   "@ y = 1;\rx := 1;\r@ y = 1;\rskip;\r@ y = 1;", *state);
}

static void one_command_is_completed_alone(void **state) {
  (void)state;
  assert_completes("a := 1;\nb := a;\nc := b;\nd := c;\n@ d > 0;\n", 2,
                   "a := 1;\nb := a;\n@ b > 0;\nc := b;\n@ c > 0;\nd := c;\n@ d > 0;\n", NULL);
  assert_completes(
      "@ p > 0;\nif (p = 1) {\n  skip;\n} else if (p = 2) {\n  x := p;\n}\n@ x > 0;\n", 4,
      "@ p > 0;\nif (p = 1) {\n  skip;\n} else if (p = 2) {\n"
      "  @ p > 0 && !(p = 1) && p = 2;\n  @ p > 0;\n  x := p;\n  @ x > 0;\n}\n@ x > 0;\n",
      NULL);
}

static void what_touches_a_broken_command_is_left_out(void **state) {
  (void)state;
  assert_completes("@ true;\nx := 1;\ny := ;\nz := y;\nw := z;\n@ w > 0;\n", WHOLE_FILE,
                   "@ true;\nx := 1;\ny := ;\nz := y;\n@ z > 0;\nw := z;\n@ w > 0;\n", NULL);
}

static void complete_every_prefix(const char *path, const Text *text, void *data) {
  (void)path, (void)data;
  for (size_t length = 0; length < text->length; length++) {
    char *prefix = memory_copy_string(text->bytes, length);
    Text out = completed(prefix, WHOLE_FILE, NULL);
    assert_true(out.length >= length);
    text_free(&out);
    free(prefix);
  }
}

static void every_prefix_is_handled(void **state) {
  (void)state;
  testing_for_each_file("tests/data/tableau/*.while", complete_every_prefix, NULL);
}

static void rows_tell_what_is_written(void **state) {
  Program *program = proving_parse("@ x > 1;\ny := x;\nz := y;\n@ z > 0;\n");
  const Tableau *tableau = complete(program, *state);
  const Command *first = program->commands.items[1];
  RowRange before = tableau_before(tableau, first), after = tableau_after(tableau, first);
  assert_int_equal(before.end - before.first, 2);
  assert_true(tableau->rows.items[before.first].written);
  assert_false(tableau->rows.items[before.first + 1].written);
  assert_int_equal(after.end - after.first, 1);
  assert_int_equal(tableau->rows.items[after.first].label, 3);
  assert_int_equal(tableau->rows.items[after.first].line, 3);
  program_free(program);
}

// `advice` is NULL if the tableau must not be refused.
static void assert_refusal(const char *line, int count, const char *postcondition,
                           const char *advice) {
  Text text = {0};
  for (int i = 0; i < count; i++)
    text_add(&text, line);
  text_format(&text, "@ %s;\n", postcondition);
  Program *program = proving_parse(text.bytes);
  const Diagnostic *refusal = complete(program, NULL)->refusal;
  assert_int_equal(refusal != NULL, advice != NULL);
  if (refusal) {
    assert_string_equal(refusal->code, "tableau-too-large");
    proving_assert_contains(refusal->message, advice);
  } else {
    Text full = completed(text.bytes, WHOLE_FILE, NULL);
    program_free(proving_parse(full.bytes));
    text_free(&full);
  }
  program_free(program);
  text_free(&text);
}

static void growth_is_refused_with_advice(void **state) {
  (void)state;
  assert_refusal("x := x + x;\n", 200, "x != 1", "20000 symbols: write a shorter assertion");
  assert_refusal("if (x > 0) { x := x - 1; }\n", 200, "x != 1", "after this `if`");
  assert_refusal("x := x + 1;\n", 1500, "x != 1", "nested too deeply");
  assert_refusal("x := 1 - x;\n", 300, "x != 1", "nested too deeply");
  assert_refusal("x := 1 - x;\n", 250, "x != 1", NULL);
  assert_refusal("@ x >= 0;\nif (x > 0) { x := x - 1; }\n", 200, "x >= 0", NULL);

  Text long_formula = {0};
  text_add(&long_formula, "y < 1");
  text_add_repeated(&long_formula, '0', 100000);
  assert_refusal("x := 1;\n", 100, long_formula.bytes, "8 MB");
  text_free(&long_formula);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(layouts_are_kept),
      cmocka_unit_test(the_papers_tableau_is_full_already),
      cmocka_unit_test(the_claim_is_kept),
      cmocka_unit_test(line_ends_are_kept),
      cmocka_unit_test(one_command_is_completed_alone),
      cmocka_unit_test(what_touches_a_broken_command_is_left_out),
      cmocka_unit_test(every_prefix_is_handled),
      cmocka_unit_test(rows_tell_what_is_written),
      cmocka_unit_test(growth_is_refused_with_advice),
  };
  return cmocka_run_group_tests(tests, proving_set_up, proving_tear_down);
}
