#include "core/syntax/notation/notation.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/syntax/format.h"
#include "core/syntax/notation/converter.h"
#include "core/syntax/parser.h"

enum { MOST_FIX_ROUNDS = 6 };

// By the number of the trait's bit.
static const char *const trait_names[] = {
    "assertions in `{ }`",
    "assertions in `{{ }}`",
    "assertions in `(| |)`",
    "assertions in `[ ]`",
    "`do ... od`",
    "`do ... done`",
    "`do ... end`",
    "`while ... do`",
    "`if ... then`",
    "`invariant` clauses",
    "`=` for assignment",
    "`::=` or an arrow for assignment",
    "`;;`",
    "upper-case keywords",
    "`assert`",
};

// The book that the traits point to, with the word that follows "in".
static const char *style_of(unsigned traits) {
  if (traits & TRAIT_BANANAS)
    return "the notation of Huth and Ryan";
  if (traits & TRAIT_DOUBLE_BRACES)
    return "the notation of Software Foundations";
  if (traits & TRAIT_BRACES && traits & TRAIT_DO_OD)
    return "the notation of Apt and Olderog";
  return "another notation";
}

static const char *description(Arena *arena, unsigned traits) {
  Text text = {0};
  text_format(&text, "this file is in %s", style_of(traits));
  const char *separator = " (";
  for (size_t bit = 0; bit < COUNT_OF(trait_names); bit++)
    if (traits >> bit & 1) {
      text_format(&text, "%s%s", separator, trait_names[bit]);
      separator = ", ";
    }
  text_add_char(&text, ')');
  return text_move_to_arena(&text, arena);
}

// The certain fixes that do not get in each other's way; the others wait for the next round.
static Edits certain_edits(const Program *program) {
  Edits edits = {0};
  for (size_t i = 0; i < program->diagnostics.count; i++) {
    const Diagnostic *diagnostic = program->diagnostics.items[i];
    if (strcmp(diagnostic->code, "math-notation") != 0 || !diagnostic->fixes.count)
      continue;
    const Edits *fix = &diagnostic->fixes.items[0].edits;
    if (edits.count && fix->items[0].span.start <= VECTOR_LAST(&edits).span.end)
      continue;
    for (size_t k = 0; k < fix->count; k++)
      VECTOR_PUSH(&edits, fix->items[k]);
  }
  return edits;
}

// Writes out n!, x², 2x and ½ e.
static Program *parse_with_mathematics_mended(const Text *text) {
  Program *program = program_parse_strictly(text_string(text), text->length);
  for (int round = 0; round < MOST_FIX_ROUNDS; round++) {
    Edits edits = certain_edits(program);
    if (!edits.count)
      break;
    Text mended = {0};
    edits_apply(&mended, program->text, program->length, &edits);
    VECTOR_FREE(&edits);
    program_free(program);
    program = program_parse_strictly(mended.bytes, mended.length);
    text_free(&mended);
  }
  return program;
}

// A file in the language with a typo or two must get the messages for those.
static bool is_foreign(const Program *program, const Converter *converter) {
  unsigned clear_traits = converter->traits & (TRAIT_EQUALS - 1);
  if (converter->obstacle)
    return clear_traits && !converter->has_native_assertion && !strchr(program->text, '@');
  if (clear_traits)
    return true;
  unsigned traits = converter->traits & ~(converter->has_native_assignment ? TRAIT_EQUALS : 0U);
  bool one_mendable_error =
      program->diagnostics.count == 1 && program->diagnostics.items[0]->fixes.count;
  return traits && !one_mendable_error;
}

static Diagnostic *replace_diagnostics(Reading *reading, Span span, const char *message) {
  Program *program = reading->program;
  for (size_t i = 0; i < program->commands.count; i++)
    program->commands.items[i]->broken = true;
  program->diagnostics.count = 0;
  return reading_error(reading, "notation", span, "%s", message);
}

static void offer_conversion(Reading *reading, const Converter *converter, const char *what) {
  Program *program = reading->program, *converted = parse_with_mathematics_mended(&converter->out);
  Text formatted = {0};
  FormatOptions options = {.symbols = converted->spelling == SPELLING_ASCII ? FORMAT_ASCII
                                                                            : FORMAT_KEEP_SYMBOLS};
  bool parses = format_program(&formatted, converted, options);
  if (parses || (!converter->has_native_assertion && converter->out.length <= LIMIT_FILE_BYTES)) {
    const char *message = arena_format(
        &reading->scratch, "%s: convert it with the quick fix or `whilst fmt --convert`", what);
    Diagnostic *diagnostic =
        replace_diagnostics(reading, program->diagnostics.items[0]->span, message);
    reading_offer(reading, diagnostic, "Convert the file to whilst's notation",
                  (Span){0, program->length}, parses ? text_string(&formatted) : converted->text);
  }
  text_free(&formatted);
  program_free(converted);
}

void notation_report(Reading *reading) {
  const Program *program = reading->program;
  Converter converter;
  converter_run(&converter, program->text, program->length, lines_line_end(&program->lines));
  if (is_foreign(program, &converter)) {
    const char *what = description(&reading->scratch, converter.traits);
    if (converter.obstacle)
      replace_diagnostics(reading, converter.obstacle_span,
                          arena_format(&reading->scratch, "%s, but cannot be converted: %s", what,
                                       converter.obstacle));
    else
      offer_conversion(reading, &converter, what);
  }
  converter_free(&converter);
}
