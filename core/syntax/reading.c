#include "core/syntax/reading.h"

#include "core/base/limits.h"
#include "core/syntax/characters.h"

enum { EXCERPT_BYTES = 40 };

void reading_free(Reading *reading) {
  arena_free(&reading->scratch);
  map_free(&reading->symbols);
  VECTOR_FREE(&reading->suspects);
}

static Symbol *add_symbol(Reading *reading, uint64_t key, const char *name, size_t length) {
  Symbol *symbol = ARENA_NEW(&reading->scratch, Symbol);
  symbol->name = arena_copy_string(&reading->scratch, name, length);
  map_put(&reading->symbols, key, symbol);
  return symbol;
}

static Symbol *symbol_by_hash(Reading *reading, const char *name, size_t length) {
  const uint64_t hashed = (uint64_t)1 << 63; // which no key of a short name has
  Fingerprint hash = fingerprint_add_bytes(fingerprint_start(), name, length);
  for (uint64_t key = hash.low;; key++) {
    Symbol *symbol = map_get(&reading->symbols, key | hashed);
    if (!symbol)
      return add_symbol(reading, key | hashed, name, length);
    if (!strncmp(symbol->name, name, length) && !symbol->name[length])
      return symbol;
  }
}

static bool is_ascii(const char *name, size_t length) {
  while (length && !(name[length - 1] & 0x80))
    length--;
  return !length;
}

// 0 unless the name is short and ASCII, and so can be its own key.
static uint64_t key_of(const char *name, size_t length) {
  uint64_t key = 0;
  for (size_t i = 0; i < length && length <= sizeof key; i++)
    key = key << 8 | (unsigned char)name[i];
  return key & (UINT64_MAX / 0xFF) << 7 ? 0 : key;
}

Symbol *reading_symbol(Reading *reading, const char *name, size_t length) {
  uint64_t key = key_of(name, length);
  if (!key && !is_ascii(name, length)) {
    name = characters_composed(&reading->scratch, name, length);
    length = strlen(name);
    key = key_of(name, length);
  }
  if (!key)
    return symbol_by_hash(reading, name, length);
  Symbol *symbol = map_get(&reading->symbols, key);
  return symbol ? symbol : add_symbol(reading, key, name, length);
}

void reading_adopt_functions(Reading *reading) {
  const FunctionList *functions = term_table_functions(reading->program->terms);
  for (size_t i = 0; i < functions->count; i++) {
    const char *name = functions->items[i]->name;
    Symbol *symbol = reading_symbol(reading, name, strlen(name));
    symbol->callable = true;
    symbol->function = functions->items[i];
  }
}

bool reading_text_is(const Reading *reading, Span span, const char *text) {
  return span.end - span.start == strlen(text) &&
         !memcmp(reading->program->text + span.start, text, strlen(text));
}

const char *reading_excerpt(Reading *reading, Span span) {
  return reading_shortened(reading, reading->program->text + span.start, span.end - span.start);
}

const char *reading_shortened(Reading *reading, const char *text, size_t length) {
  Text excerpt = {0};
  for (size_t at = 0; at < length; at++) {
    bool inside_character = text_continues_character(text[at]);
    if (excerpt.length >= EXCERPT_BYTES && !inside_character) {
      text_add(&excerpt, "...");
      break;
    }
    if ((unsigned char)text[at] > ' ')
      text_add_char(&excerpt, text[at]);
    else if (excerpt.length && excerpt.bytes[excerpt.length - 1] != ' ')
      text_add_char(&excerpt, ' ');
  }
  return text_move_to_arena(&excerpt, &reading->scratch);
}

Diagnostic *reading_report(Reading *reading, Severity severity, const char *code, Span span,
                           const char *format, va_list arguments) {
  Program *program = reading->program;
  Diagnostics *list = &program->diagnostics;
  program->malformed |= severity == SEVERITY_ERROR;
  if (list->count + 1 == LIMIT_DIAGNOSTICS && severity == SEVERITY_ERROR)
    diagnostic_add(&program->arena, list, severity, "limit", span,
                   "too many errors: only the first %d are shown", LIMIT_DIAGNOSTICS - 1);
  if (list->count + 1 >= LIMIT_DIAGNOSTICS)
    return NULL;
  Text message = {0};
  text_format_list(&message, format, arguments);
  Diagnostic *diagnostic =
      diagnostic_add(&program->arena, list, severity, code, span, "%s", text_string(&message));
  text_free(&message);
  return diagnostic;
}

static const char *kept(Reading *reading, const char *text) {
  return arena_copy_string(&reading->program->arena, text, strlen(text));
}

Fix *reading_offer(Reading *reading, Diagnostic *diagnostic, const char *title, Span span,
                   const char *replacement) {
  if (!diagnostic)
    return NULL;
  return diagnostic_offer(&reading->program->arena, diagnostic, kept(reading, title), span,
                          kept(reading, replacement));
}

void reading_relate(Reading *reading, Diagnostic *diagnostic, Span span, const char *message) {
  if (diagnostic)
    diagnostic_relate(&reading->program->arena, diagnostic, span, kept(reading, message));
}

void reading_extend_fix(Reading *reading, Fix *fix, Span span, const char *replacement) {
  if (fix)
    ARENA_PUSH(&reading->program->arena, &fix->edits, (Edit){span, kept(reading, replacement)});
}

Diagnostic *reading_error(Reading *reading, const char *code, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  Diagnostic *diagnostic = reading_report(reading, SEVERITY_ERROR, code, span, format, arguments);
  va_end(arguments);
  return diagnostic;
}

Diagnostic *reading_warning(Reading *reading, const char *code, Span span, const char *format,
                            ...) {
  va_list arguments;
  va_start(arguments, format);
  Diagnostic *diagnostic = reading_report(reading, SEVERITY_WARNING, code, span, format, arguments);
  va_end(arguments);
  return diagnostic;
}

TermKind reading_built_in(const Reading *reading, Span name) {
  return reading_text_is(reading, name, "abs")   ? TERM_ABS
         : reading_text_is(reading, name, "min") ? TERM_MIN
         : reading_text_is(reading, name, "max") ? TERM_MAX
                                                 : TERM_CALL;
}
