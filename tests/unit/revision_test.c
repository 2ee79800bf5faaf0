// After any edits that revision_apply() follows, the tree and the claims are those of a new parse.
#include "core/base/memory.h"
#include "core/hoare/analysis.h"
#include "core/syntax/parser.h"
#include "core/syntax/revision.h"
#include "tests/unit/support/random_program.h"
#include "tests/unit/support/testing.h"

static void describe_span(Text *out, Span span) {
  text_format(out, " %u-%u", span.start, span.end);
}

// Deep values get names whose numbers depend on what was walked before.
static void describe_term(Text *out, const Term *term) {
  Text text = {0};
  print_term_briefly(&text, term, SPELLING_ASCII, 2000);
  text_format(out, " `%s`", strstr(text.bytes, "value#") ? "" : text.bytes);
  text_free(&text);
}

static void describe_expr(Text *out, const Expr *expr) {
  if (!expr)
    return;
  describe_span(out, expr->span);
  describe_span(out, expr->head);
  for (uint32_t i = 0; i < expr->count; i++)
    describe_expr(out, expr->operands[i]);
}

static void describe_command(Text *out, const Command *command) {
  text_format(out, "\nline %u", command->line);
  describe_span(out, command->span);
  if (command->kind == COMMAND_ASSERT) {
    describe_expr(out, command->assertion);
  } else if (command->kind == COMMAND_ASSIGN) {
    describe_expr(out, command->assign.target);
    describe_expr(out, command->assign.index);
    describe_expr(out, command->assign.value);
    describe_term(out, command->assign.update);
  } else if (command->kind == COMMAND_IF) {
    describe_expr(out, command->branch.condition);
    describe_span(out, command->branch.then_block.span);
    describe_span(out, command->branch.else_block.span);
  } else if (command->kind == COMMAND_WHILE) {
    describe_expr(out, command->loop.invariant);
    describe_expr(out, command->loop.guard);
    describe_expr(out, command->loop.measure.count ? command->loop.measure.items[0] : NULL);
    describe_span(out, command->loop.guard_span);
    describe_span(out, command->loop.body.span);
  }
}

// Claims come first, since their places must be right while the expressions still lag.
static Text describe(Analysis *analysis, bool whole_tree) {
  Program *program = analysis->program;
  Text out = {0};
  text_format(&out, "%s\n%zu %d %zu", program->text, program->diagnostics.count, program->spelling,
              analysis->obligations.divisors.count);
  for (size_t i = 0; i < analysis->claims.count; i++) {
    const Claim *claim = &analysis->claims.items[i];
    if (claim->kind == CLAIM_DIVISOR)
      continue;
    text_add(&out, "\nclaim");
    describe_span(&out, tree_span_in(claim->command, claim->written));
    describe_term(&out, claim->hypothesis);
    describe_term(&out, claim->goal);
  }
  for (size_t i = 0; i < program->variables.count; i++) {
    const Term *variable = program->variables.items[i];
    text_format(&out, "\n%s %d %u", variable->name, variable->sort,
                program->occurrences.items[i].count);
    describe_span(&out, program->occurrences.items[i].first);
  }
  for (size_t i = 0; i < program->comments.count; i++)
    describe_span(&out, program->comments.items[i]);
  describe_span(&out, program->body.span);
  if (whole_tree)
    revision_catch_up(program);
  for (size_t i = 0; whole_tree && i < program->commands.count; i++)
    describe_command(&out, program->commands.items[i]);
  return out;
}

typedef struct {
  Random random;
  size_t followed;
} Editor;

static Text edited(Editor *editor, const Program *program) {
  static const char *const pieces[] = {
      "",  "",     "1",       " + 1", " - x",         "x",        "y",
      "i", "n",    "a[i] + ", " / y", "1 / 2",        " ∧ x ≥ 0", " && y > 0",
      "(", ")",    ";",       " ",    "\n",           "\r",       "=",
      "/", "/**/", " < 9",    " ^ 2", "max(x, y) + ", "{"};
  const char *piece = pieces[random_next(&editor->random) % COUNT_OF(pieces)];
  size_t start = random_next(&editor->random) % (program->length + 1);
  size_t removed = random_next(&editor->random) % 3 ? 0 : random_next(&editor->random) % 6;
  Text text = {0};
  text_add_bytes(&text, program->text, program->length);
  text_replace(&text, start, MINIMUM(start + removed, text.length), piece, strlen(piece));
  return text;
}

static void edit_at_random(const char *path, const Text *contents, void *data) {
  (void)path;
  Editor *editor = data;
  Analysis revised;
  analysis_start(&revised, program_parse(contents->bytes, contents->length), true, NULL);
  for (int round = 0; round < 300; round++) {
    Text text = edited(editor, revised.program);
    const Command *command = revision_apply(revised.program, text.bytes, text.length);
    if (command) {
      analysis_revise(&revised, command, true);
      Analysis fresh;
      analysis_start(&fresh, program_parse(text.bytes, text.length), true, NULL);
      if (fresh.program->diagnostics.count)
        fail_msg("a revision overlooked: %s in\n%s", fresh.program->diagnostics.items[0]->message,
                 text.bytes);
      bool whole_tree = editor->followed++ % 3 == 0;
      Text expected = describe(&fresh, whole_tree), actual = describe(&revised, whole_tree);
      assert_string_equal(actual.bytes, expected.bytes);
      text_free(&expected);
      text_free(&actual);
      analysis_free(&fresh);
    }
    text_free(&text);
  }
  analysis_free(&revised);
}

static void revisions_equal_new_parses(void **unused) {
  (void)unused;
  Editor editor = {{1}, 0};
  testing_for_each_file("tests/cases/*/*.while", edit_at_random, &editor);
  testing_for_each_file("examples/*.while", edit_at_random, &editor);
  for (int i = 0; i < 150; i++) {
    Text text = {0};
    random_program(&text, &editor.random, (RandomFeatures){true, true, i % 2});
    edit_at_random("", &text, &editor);
    text_free(&text);
  }
  assert_true(editor.followed > 1000);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(revisions_equal_new_parses)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
