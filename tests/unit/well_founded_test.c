#include "core/prover/well_founded.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/proving.h"
#include "tests/unit/support/testing.h"

static Program *parse_definitions(const char *definitions) {
  Text text = {0};
  text_format(&text, "%s skip;", definitions);
  Program *program = proving_parse(text.bytes);
  text_free(&text);
  return program;
}

static void check_line(Prover *prover, char *line) {
  static const char refused[] = "refused at ";
  char *definitions = strchr(line, ':');
  *definitions++ = '\0';
  Program *program = parse_definitions(definitions);
  const IllFounded *fault = well_founded_check(prover, program->terms, deadline_after(60000));
  if (!strcmp(line, "ends")) {
    if (fault)
      fail_msg("%s: %s", definitions, fault->message);
  } else if (!fault || !well_founded_check(NULL, program->terms, deadline_after(60000))) {
    fail_msg("accepted: %s", definitions);
  } else {
    assert_string_equal(print_term_string(&program->arena, fault->call), line + sizeof refused - 1);
  }
  program_free(program);
}

static void definitions_get_their_answers(void **state) {
  Text data = testing_read_file("tests/data/prover/definitions.txt");
  for (char *rest, *line = strtok_r(data.bytes, "\n", &rest); line;
       line = strtok_r(NULL, "\n", &rest))
    if (*line != '/')
      check_line(*state, line);
  text_free(&data);
}

static void expect_message(Prover *prover, const char *definitions, const char *message) {
  Program *program = parse_definitions(definitions);
  const IllFounded *fault = well_founded_check(prover, program->terms, deadline_after(60000));
  assert_string_equal(fault ? fault->message : "", message);
  program_free(program);
}

static void messages_show_the_call_and_a_state(void **state) {
  expect_message(*state, "function f(n) = n = 0 ? 1 : n * f(n - 1);",
                 "the definition of f may not end: the call f(n - 1) makes n smaller, but no base "
                 "case is seen to stop it: it is still made for n = -1");
  expect_message(*state, "function f(n) = n < 0 ? 0 : f(n / 2) decreases n;",
                 "the definition of f may not end: the call f(n / 2) is not shown to make the "
                 "measure n smaller, from a value of at least 0: that fails for n = 0");
}

static void a_long_chain_of_definitions_needs_no_solver(void **state) {
  (void)state;
  Text text = {0};
  for (int i = 0; i < 2000; i++)
    text_format(&text, "function f%d(n) = n <= 0 ? f%d(n) : f%d(n - 1);\n", i, i + 1, i);
  text_add(&text, "function f2000(n) = n;");
  Program *program = parse_definitions(text.bytes);
  assert_null(well_founded_check(NULL, program->terms, deadline_after(60000)));
  program_free(program);
  text_free(&text);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(definitions_get_their_answers),
                                     cmocka_unit_test(messages_show_the_call_and_a_state),
                                     cmocka_unit_test(a_long_chain_of_definitions_needs_no_solver)};
  return cmocka_run_group_tests(tests, proving_set_up, proving_tear_down);
}
