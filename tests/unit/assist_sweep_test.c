// Every editor feature on unfinished and damaged texts. With WHILST_EXHAUSTIVE set, it tries every
// position of each text, which takes minutes; otherwise the place of the damage and one more.
#include "core/assist/colouring.h"
#include "core/assist/completion.h"
#include "core/assist/hints.h"
#include "core/assist/lesson.h"
#include "core/assist/outline.h"
#include "core/assist/renaming.h"
#include "core/assist/retouch.h"
#include "core/assist/signature.h"
#include "core/base/memory.h"
#include "core/base/random.h"
#include "core/hoare/tableau_text.h"
#include "core/rewriting/conversion.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/testing.h"

static void assert_within(Span inner, Span outer) {
  assert_true(outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end);
}

static void assert_ordered(const Program *program, const Edits *edits) {
  Span rest = {0, program->length};
  for (size_t i = 0; i < edits->count; i++) {
    assert_within(edits->items[i].span, rest);
    rest.start = edits->items[i].span.end;
  }
}

static void try_hover(const Lesson *lesson, uint32_t offset) {
  Note note = {.markdown = true};
  Span span = lesson_at(&note, lesson, offset);
  Text text = note_finish(&note);
  assert_true(span_touches(span, offset));
  assert_null(strstr(text_string(&text), "(null)"));
  assert_null(strstr(text_string(&text), " of ?"));
  size_t fences = 0;
  for (const char *at = text_string(&text); (at = strstr(at, "```")); at += 3)
    fences++;
  assert_int_equal(fences % 2, 0);
  text_free(&text);
}

static void try_position(const Lesson *lesson, uint32_t offset) {
  const Names *names = lesson->names;
  const Program *program = names->program;
  if ((program->text[offset] & 0xC0) == 0x80)
    return;
  try_hover(lesson, offset);
  Arena arena = {0};
  Suggestions suggestions = completion_at(&arena, names, offset);
  for (size_t i = 0; i < suggestions.list.count; i++)
    assert_int_equal(suggestions.list.items[i].replaced.end, offset);
  uint32_t argument;
  Signature signature = signature_at(&arena, names, offset, &argument);
  assert_true(!signature.label || strchr(signature.label, '('));
  Span inner = {offset, offset};
  Spans spans = outline_selections(&arena, program, offset);
  for (size_t i = 0; i < spans.count; inner = spans.items[i++])
    assert_within(inner, spans.items[i]);
  const Mention *mention = names_at(names, offset);
  Edits edits = {0};
  if (mention && !renaming_edits(&arena, names, mention->entity, "k", &edits))
    assert_int_equal(edits.count, mention->entity->mentions);
  arena_free(&arena);
}

static void assert_nested(const Topics *topics, Span outer) {
  for (size_t i = 0; i < topics->count; i++) {
    const Topic *topic = topics->items[i];
    assert_true(*topic->name);
    assert_within(topic->span, outer);
    assert_within(topic->head, topic->span);
    assert_nested(&topic->children, topic->span);
  }
}

static void try_whole_file(const Lesson *lesson) {
  const Program *program = lesson->names->program;
  Span all = {0, program->length}, rest = all;
  Colouring colouring = colouring_of(lesson->names, all);
  for (size_t i = 0; i < colouring.count; rest.start = colouring.items[i++].span.end)
    assert_within(colouring.items[i].span, rest);
  VECTOR_FREE(&colouring);
  Arena arena = {0};
  Topics topics = outline_topics(&arena, lesson->names);
  assert_nested(&topics, all);
  Folds folds = outline_folds(&arena, program);
  for (size_t i = 0; i < folds.count; i++)
    assert_in_range(folds.items[i].last, folds.items[i].first + 1, program->lines.starts.count - 1);
  Edits edits[] = {tableau_edits(lesson->tableau, NULL), retouch_strip(&arena, program),
                   retouch_respell(&arena, program, SPELLING_ASCII),
                   retouch_respell(&arena, program, SPELLING_UNICODE)};
  for (size_t i = 0; i < COUNT_OF(edits); i++)
    assert_ordered(program, &edits[i]);
  Hints hints = {&arena, program, .range = all};
  hints_add_completion(&hints, &edits[0]);
  for (size_t i = 0; i < hints.list.count; i++)
    assert_true(*hints.list.items[i].label);
  arena_free(&arena);
}

static bool never(void *context, const Term *stronger, const Term *weaker) {
  (void)context, (void)stronger, (void)weaker;
  return false;
}

static void try_edited(const Text *contents, Edit edit, Random *random) {
  Text text = {0};
  edits_apply(&text, contents->bytes, contents->length, &(Edits){&edit, 1, 1});
  Program *program = program_parse(text_string(&text), text.length);
  Analysis analysis;
  analysis_start(&analysis, program, false, NULL);
  const Tableau *tableau = tableau_complete(program, (TableauOptions){.equivalent = never});
  const Lctrs *system = &conversion_of(program, NULL)->system;
  Lesson lesson = {&analysis,
                   names_of(program),
                   tableau,
                   system,
                   translation_of(tableau, system),
                   .termination = "terminates"};
  try_whole_file(&lesson);
  try_position(&lesson, edit.span.start);
  try_position(&lesson, (uint32_t)random_between(random, 0, program->length));
  for (uint32_t offset = 0; getenv("WHILST_EXHAUSTIVE") && offset <= program->length; offset++)
    try_position(&lesson, offset);
  analysis_free(&analysis);
  text_free(&text);
}

static void try_prefixes(const char *path, const Text *contents, void *random) {
  (void)path;
  for (uint32_t end = 0; end <= contents->length; end++)
    try_edited(contents, (Edit){{end, (uint32_t)contents->length}, ""}, random);
}

static void try_damaged_tokens(const char *path, const Text *contents, void *random) {
  (void)path;
  static const char *const slips[] = {
      "{", "}",  "(",    ")",       "[",      "|",        "@",          ";",      ",", "½",  "²",
      "!", "/*", "max(", " while ", " else ", " forall ", " function ", " x := ", "Σ", "do", "\n"};
  Lexer lexer = lexer_start(contents->bytes, contents->length);
  for (Token token; (token = lexer_next_code(&lexer)).kind != TOKEN_END;) {
    long slip = random_between(random, 0, 2 * COUNT_OF(slips));
    try_edited(contents, (Edit){token.span, slip < (long)COUNT_OF(slips) ? slips[slip] : ""},
               random);
  }
}

static void test_every_prefix(void **state) {
  (void)state;
  testing_for_each_file("examples/*.while", try_prefixes, &(Random){1});
}

static void test_every_token_damaged(void **state) {
  (void)state;
  testing_for_each_file("tests/cases/*/*.[wt]*", try_damaged_tokens, &(Random){2});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_every_prefix),
      cmocka_unit_test(test_every_token_damaged),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
