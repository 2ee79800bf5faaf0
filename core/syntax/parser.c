#include "core/syntax/parser.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/syntax/arrays.h"
#include "core/syntax/characters.h"
#include "core/syntax/grammar.h"
#include "core/syntax/meaning.h"
#include "core/syntax/notation/notation.h"
#include "core/syntax/resolve.h"
#include "core/syntax/warnings.h"

// NUL and bytes that are not UTF-8 become DEL, so that every offset stays what it was.
static void take_text(Program *program, const char *text, size_t length) {
  const uint64_t ones = UINT64_MAX / 0xFF;
  char *copy = arena_copy_string(&program->arena, text, length);
  for (size_t at = 0; at < length;) {
    uint64_t word = 0;
    if (length - at >= sizeof word)
      memcpy(&word, copy + at, sizeof word);
    if (!((word | (word - ones)) & ones << 7)) { // eight bytes from 1 to 127
      at += sizeof word;
      continue;
    }
    while (copy[at] && !(copy[at] & 0x80) && at + 1 < length)
      at++;
    Character character = character_read(copy + at, length - at);
    if (character.code <= 0)
      copy[at] = 0x7F;
    at += character.width;
  }
  program->text = copy;
  program->length = (uint32_t)length;
  lines_init(&program->lines, copy, length);
}

static void read_program(Reading *reading) {
  Program *program = reading->program;
  Parser parser;
  parsing_start(&parser, reading, 0);
  grammar_file(&parser);
  parsing_finish(&parser);
  resolve_program(reading);
  warnings_find(reading);
  if (!program->commands.count && !program->malformed)
    reading_error(reading, "empty", (Span){0, 0},
                  "there is nothing to verify: the file has no commands");
  diagnostics_sort(&program->diagnostics);
}

static Program *parse(const char *text, size_t length, bool other_notations) {
  Program *program = memory_new(1, sizeof *program);
  program->terms = term_table_new();
  Reading reading = {.program = program};
  bool too_large = length > LIMIT_FILE_BYTES;
  take_text(program, text, too_large ? 0 : length);
  if (too_large)
    reading_error(&reading, "limit", (Span){0, 0}, "the file is larger than %d MiB",
                  LIMIT_FILE_BYTES >> 20);
  read_program(&reading);
  if (other_notations && program->unparsed)
    notation_report(&reading);
  reading_free(&reading);
  return program;
}

Program *program_parse(const char *text, size_t length) {
  return parse(text, length, true);
}

Program *program_parse_strictly(const char *text, size_t length) {
  return parse(text, length, false);
}

void program_free(Program *program) {
  if (!program)
    return;
  term_table_free(program->terms);
  lines_free(&program->lines);
  text_free(&program->revised_text);
  arena_free(&program->arena);
  free(program);
}

static void adopt_names(Reading *reading, const TermList *arrays) {
  reading_adopt_functions(reading);
  for (size_t i = 0; arrays && i < arrays->count; i++) {
    const Term *array = arrays->items[i];
    Symbol *symbol = reading_symbol(reading, array->name, strlen(array->name));
    symbol->sort = SORT_ARRAY;
    symbol->as_array.count = 1;
  }
}

static const Term *read_term(Reading *reading, Sort sort) {
  Parser parser;
  parsing_start(&parser, reading, 0);
  Expr *expr = grammar_expression(&parser);
  if (parser.next != TOKEN_END)
    parsing_fail_expecting(&parser, "an operator");
  parsing_finish(&parser);
  if (reading->program->malformed)
    return NULL;
  arrays_infer(reading, expr, sort);
  return meaning_of_sort(&(Scope){.reading = reading}, expr, sort);
}

const Term *parser_read_term(TermTable *table, const char *text, size_t length, Sort sort,
                             const TermList *arrays, const char **error) {
  if (length > LIMIT_FILE_BYTES) {
    *error = "the expression is too long";
    return NULL;
  }
  Program program = {.terms = table};
  Reading reading = {.program = &program};
  take_text(&program, text, length);
  adopt_names(&reading, arrays);
  const Term *term = read_term(&reading, sort);
  if (!term)
    *error = arena_format(term_table_arena(table), "%s", program.diagnostics.items[0]->message);
  reading_free(&reading);
  lines_free(&program.lines);
  arena_free(&program.arena);
  return term;
}
