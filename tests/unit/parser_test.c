#include "tests/unit/support/testing.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/syntax/parser.h"

static Program *parse(const char *text) {
  return program_parse(text, strlen(text));
}

static Program *parse_cleanly(const char *text) {
  Program *program = parse(text);
  if (program->diagnostics.count)
    fail_msg("%s: %s", text, program->diagnostics.items[0]->message);
  return program;
}

static void assert_span(const Program *program, Span span, const char *text) {
  assert_string_equal(arena_copy_string(term_table_arena(program->terms),
                                        program->text + span.start, span.end - span.start),
                      text);
}

static const Term *read_formula(TermTable *table, const char *text) {
  const char *error = NULL;
  const Term *term = parser_read_term(table, text, strlen(text), SORT_BOOLEAN, NULL, &error);
  if (!term)
    fail_msg("%s: %s", text, error);
  return term;
}

static void formulas_mean_what_the_manual_says(void **state) {
  (void)state;
  static const char *const pairs[][2] = {
      {"a - b - c = a / b * c % d", "((a - b) - c) = (((a / b) * c) % d)"},
      {"-x ^ 2 = 2 ^ -y ^ z * 3", "(-(x ^ 2)) = ((2 ^ (-(y ^ z))) * 3)"},
      {"! x > i && true || false", "((!(x > i)) && true) || false"},
      {"a = 1 => b = 1 => c = 1 <=> true", "(a = 1 => (b = 1 => c = 1)) <=> true"},
      {"a = 1 <=> true ? true : b = 1 ? true : false",
       "(a = 1 <=> true) ? true : (b = 1 ? true : false)"},
      {"true && forall i, j :: i = j || false",
       "true && (forall i :: (forall j :: (i = j || false)))"},
      {"m[i := 1][j] = -m[0] ^ 2", "((m[i := 1])[j]) = -((m[0]) ^ 2)"},
      {"∀i. ∃j :: ¬⊤ ∨ ⊥ ∧ i ≠ −j", "forall i :: exists j :: !true || false && i != -j"},
      {"not true or ~true and true \\/ true /\\ a <> b",
       "!true || !true && true || true && a != b"},
      {"true ==> true -> true ⇒ true → true ⟹ a == b",
       "true => true => true => true => true => a = b"},
      {"true <==> true ⇔ a ≤ b ↔ a ≥ b", "true <=> true <=> a <= b <=> a >= b"},
      {"a × b · c ∗ d div 2 mod 3 = 007", "a * b * c * d / 2 % 3 = 7"},
      {"x<-1&&max(max,min)=abs (abs)", "x < (-1) && max(max, min) = abs(abs)"},
      {"gro\u0308ße =\u0338 x₀'", "größe != x₀'"},
      {"\uFEFFa\u00A0=\u200B\u2009b\u00AD\x1A", "a /* and */ = b // so on"},
  };
  TermTable *table = term_table_new();
  for (size_t i = 0; i < COUNT_OF(pairs); i++)
    if (read_formula(table, pairs[i][0]) != read_formula(table, pairs[i][1]))
      fail_msg("%s is not read as %s", pairs[i][0], pairs[i][1]);
  assert_ptr_equal(read_formula(table, "0 <= i < n"),
                   term_chain(table, read_formula(table, "0 <= i"), read_formula(table, "i < n")));
  assert_ptr_not_equal(read_formula(table, "long_name_a = 0"),
                       read_formula(table, "long_name_b = 0"));
  term_table_free(table);
}

static void the_tree_has_exact_spans(void **state) {
  (void)state;
  Program *program = parse_cleanly("function i(n) = n;\n@ x ≥ 0; // first\n"
                                   "while @ x ≥ i decreases i(x), x (x > i) { a[i] := 1 };\n"
                                   "if (x = 0) {} else if (x = 1) { skip; }\n@ ⊤");
  const Command *loop = program->loops.items[0], *branch = loop->next;
  assert_int_equal(program->spelling, SPELLING_UNICODE);
  assert_span(program, program->precondition->span, "@ x ≥ 0;");
  assert_span(program, program->comments.items[0], "// first");
  assert_span(program, loop->loop.invariant->span, "x ≥ i");
  assert_int_equal(loop->loop.measure.items[0]->kind, EXPR_CALL);
  assert_span(program, loop->loop.guard_span, "(x > i)");
  assert_span(program, loop->loop.body.span, "{ a[i] := 1 }");
  assert_string_equal(print_term_string(&program->arena, loop->loop.body.first->assign.update),
                      "a[i := 1]");
  assert_int_equal(branch->line, 4);
  assert_null(branch->branch.then_block.first);
  assert_span(program, branch->branch.else_block.span, "if (x = 1) { skip; }");
  assert_span(program, program->postcondition->span, "@ ⊤");
  program_free(program);
}

static void arrays_are_found_by_their_uses(void **state) {
  (void)state;
  Program *program = parse_cleanly("predicate even(v[], n) = n <= 0 || odd(v, n - 1);\n"
                                   "predicate odd(v[], n) = n > 0 && even(v, n - 1) decreases n;\n"
                                   "@ old = copy && forall k :: a[k] = n; copy := a; n := m;\n"
                                   "@ even(n > 0 ? b : c, n) && forall a :: a = k");
  Text found = {0};
  for (size_t i = 0; i < program->variables.count; i++)
    text_format(&found, "%s%s ", program->variables.items[i]->name,
                program->variables.items[i]->sort == SORT_ARRAY ? "[]" : "");
  assert_string_equal(found.bytes, "old[] copy[] a[] n m b[] c[] k ");
  text_free(&found);
  program_free(program);
}

static void a_term_is_read_among_a_programs_names(void **state) {
  (void)state;
  Program *program = parse_cleanly("function f(v[]) = v[0]; @ f(a) = 1 && a = b;");
  const char *text = "f(a) = 1 && a = b", *error = NULL;
  assert_ptr_equal(read_formula(program->terms, text), tree_precondition(program));
  assert_int_equal(
      parser_read_term(program->terms, "b", 1, SORT_ARRAY, &program->variables, &error)->sort,
      SORT_ARRAY);
  assert_null(
      parser_read_term(program->terms, "b + 1", 5, SORT_INTEGER, &program->variables, &error));
  assert_non_null(strstr(error, "`b` is an array"));
  assert_null(parser_read_term(program->terms, "1 = 1;", 6, SORT_BOOLEAN, NULL, &error));
  assert_string_equal(error, "expected an operator, found `;`");
  program_free(program);
}

typedef struct {
  const char *start, *opening, *middle, *closing;
  size_t allowed; // repetitions
} Growth;

static Program *parse_grown(Growth growth, size_t count) {
  Text text = {0};
  text_add(&text, growth.start);
  for (size_t i = 0; i < count; i++)
    text_add(&text, growth.opening);
  text_add(&text, growth.middle);
  for (size_t i = 0; i < count; i++)
    text_add(&text, growth.closing);
  Program *program = parse(text.bytes);
  text_free(&text);
  return program;
}

static void past_a_limit_comes_one_refusal(void **state) {
  (void)state;
  static const Growth growths[] = {
      {"x := ", "(", "1", ")", LIMIT_NESTING},
      {"x := ", "a[", "1", "]", LIMIT_NESTING},
      {"x := ", "abs(", "1", ")", LIMIT_NESTING},
      {"", "if (true) {\n", "", "}\n", LIMIT_NESTING},
      {"", "if (true) {} else\n", "{}", "", LIMIT_NESTING},
      {"x := ", "-", "1", "", LIMIT_EXPRESSION_DEPTH},
      {"x := ", "1 + ", "1", "", LIMIT_EXPRESSION_DEPTH},
      {"x := ", "1 ^ ", "1", "", LIMIT_EXPRESSION_DEPTH},
      {"@ ", "1 < ", "1", "", LIMIT_EXPRESSION_DEPTH},
      {"@ ", "true ? true : ", "true", "", LIMIT_EXPRESSION_DEPTH},
      {"@ ", "forall i :: ", "true", "", LIMIT_EXPRESSION_DEPTH},
      {"@ forall ", "i, ", "i :: true", "", LIMIT_EXPRESSION_DEPTH - 1},
      {"x := ", "9", "", "", 315652},
  };
  for (size_t i = 0; i < COUNT_OF(growths); i++) {
    const size_t counts[] = {growths[i].allowed, growths[i].allowed + 1,
                             growths[i].allowed + 20000};
    for (size_t k = 0; k < COUNT_OF(counts); k++) {
      Program *program = parse_grown(growths[i], counts[k]);
      if (program->diagnostics.count != (k > 0) ||
          (k && strcmp(program->diagnostics.items[0]->code, "limit") != 0))
        fail_msg("%zu of `%s` give %zu diagnostics", counts[k], growths[i].opening,
                 program->diagnostics.count);
      program_free(program);
    }
  }
}

static void errors_and_file_size_are_bounded(void **state) {
  (void)state;
  Program *program = parse_grown((Growth){"", "x := ;\n", "", "", 0}, 1000);
  assert_int_equal(program->diagnostics.count, LIMIT_DIAGNOSTICS);
  assert_string_equal(VECTOR_LAST(&program->diagnostics)->code, "limit");
  program_free(program);
  char *huge = memory_new(LIMIT_FILE_BYTES + 1, 1);
  program = program_parse(huge, LIMIT_FILE_BYTES + 1);
  assert_int_equal(program->diagnostics.count, 1);
  assert_string_equal(program->diagnostics.items[0]->code, "limit");
  program_free(program);
  free(huge);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(formulas_mean_what_the_manual_says),
      cmocka_unit_test(the_tree_has_exact_spans),
      cmocka_unit_test(arrays_are_found_by_their_uses),
      cmocka_unit_test(a_term_is_read_among_a_programs_names),
      cmocka_unit_test(past_a_limit_comes_one_refusal),
      cmocka_unit_test(errors_and_file_size_are_bounded),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
