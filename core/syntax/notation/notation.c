#include "core/syntax/notation/notation.h"

#include "core/base/memory.h"
#include "core/syntax/format.h"
#include "core/syntax/notation/converter.h"
#include "core/syntax/parser.h"

enum { MOST_FIX_ROUNDS = 6, COMMANDS_PER_TYPO = 100 };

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

// The book that the traits point to.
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
static Program *parse_with_mathematics_mended(const char *text, size_t length) {
  Program *program = program_parse_strictly(text, length);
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

// Returns whether the result parses.
static bool finish_conversion(Text *out, const char *text, size_t length) {
  Program *converted = parse_with_mathematics_mended(text, length);
  FormatOptions options = {.symbols = converted->spelling == SPELLING_ASCII ? FORMAT_ASCII
                                                                            : FORMAT_KEEP_SYMBOLS};
  bool parses = format_program(out, converted, options);
  if (!parses)
    text_add(out, converted->length ? converted->text : text);
  program_free(converted);
  return parses;
}

static bool has_clear_traits(const Converter *converter) {
  unsigned misplaced_index = converter->has_native_assertion ? TRAIT_SQUARE_BRACKETS : 0;
  return converter->traits & TRAITS_BEYOND_TYPOS & ~misplaced_index;
}

// Beside `:=`, a command with `=` may as well be an assertion that lacks its `@`.
static bool is_convertible(const Converter *converter) {
  bool ambiguous = converter->has_native_assignment && converter->traits & TRAIT_EQUALS;
  return !converter->obstacle && converter->traits && (has_clear_traits(converter) || !ambiguous);
}

bool notation_convert(Text *out, const Program *program) {
  Converter converter;
  converter_run(&converter, program);
  size_t start = out->length;
  bool converted = is_convertible(&converter);
  if (converted)
    finish_conversion(out, converter.out.bytes, converter.out.length);
  else
    converted = program->length && finish_conversion(out, program->text, program->length);
  if (!converted)
    text_truncate(out, start);
  converter_free(&converter);
  return converted;
}

static Diagnostic *replace_diagnostics(Reading *reading, const Converter *converter, Span span,
                                       const char *ending) {
  Program *program = reading->program;
  for (size_t i = 0; i < program->commands.count; i++)
    program->commands.items[i]->broken = true;
  program->diagnostics.count = 0;
  return reading_error(reading, "notation", span, "%s%s",
                       description(&reading->scratch, converter->traits), ending);
}

static void offer_conversion(Reading *reading, const Converter *converter) {
  const Program *program = reading->program;
  Text text = {0};
  if (finish_conversion(&text, converter->out.bytes, converter->out.length) ||
      !converter->has_native_assertion) {
    Diagnostic *diagnostic =
        replace_diagnostics(reading, converter, program->diagnostics.items[0]->span,
                            ": convert it with the quick fix or `whilst fmt --convert`");
    reading_offer(reading, diagnostic, "Convert the file to whilst's notation",
                  (Span){0, program->length}, text_string(&text));
  }
  text_free(&text);
}

// A file in the language with a typo must keep the message for that.
static bool is_single_typo(const Program *program, const Converter *converter) {
  bool has_own_message = converter->traits & (TRAIT_EQUALS | TRAIT_SQUARE_BRACKETS) ||
                         program->diagnostics.items[0]->fixes.count;
  return !has_clear_traits(converter) && converter->sightings == 1 && has_own_message;
}

// Such a file is being edited, and trying to convert it would slow every keystroke.
static bool is_nearly_sound(const Program *program) {
  size_t broken = 0;
  for (size_t i = 0; i < program->commands.count; i++)
    broken += program->commands.items[i]->broken;
  return broken * COMMANDS_PER_TYPO < program->commands.count;
}

void notation_report(Reading *reading) {
  const Program *program = reading->program;
  if (is_nearly_sound(program))
    return;
  Converter converter;
  converter_run(&converter, program);
  if (is_convertible(&converter) && !is_single_typo(program, &converter))
    offer_conversion(reading, &converter);
  else if (converter.obstacle && has_clear_traits(&converter) && !strchr(program->text, '@'))
    replace_diagnostics(
        reading, &converter, converter.obstacle_span,
        arena_format(&reading->scratch, ", but cannot be converted: %s", converter.obstacle));
  converter_free(&converter);
}
