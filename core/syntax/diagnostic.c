#include "core/syntax/diagnostic.h"

Diagnostic *diagnostic_add(Arena *arena, Diagnostics *list, Severity severity, const char *code,
                           Span span, const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&message, format, arguments);
  va_end(arguments);
  Diagnostic *diagnostic = ARENA_NEW(arena, Diagnostic);
  diagnostic->code = code;
  diagnostic->severity = severity;
  diagnostic->span = span;
  diagnostic->message = text_move_to_arena(&message, arena);
  ARENA_PUSH(arena, list, diagnostic);
  return diagnostic;
}

void diagnostic_relate(Arena *arena, Diagnostic *diagnostic, Span span, const char *message) {
  ARENA_PUSH(arena, &diagnostic->related, (RelatedPlace){span, message});
}

Fix *diagnostic_offer(Arena *arena, Diagnostic *diagnostic, const char *title, Span span,
                      const char *replacement) {
  ARENA_PUSH(arena, &diagnostic->fixes, (Fix){.title = title});
  Fix *fix = &VECTOR_LAST(&diagnostic->fixes);
  ARENA_PUSH(arena, &fix->edits, (Edit){span, replacement});
  return fix;
}

bool diagnostics_have_error(const Diagnostics *list) {
  for (size_t i = 0; i < list->count; i++)
    if (list->items[i]->severity == SEVERITY_ERROR)
      return true;
  return false;
}

// The prover's answers arrive in any order, which must not show in the list.
static bool comes_after(const Diagnostic *a, const Diagnostic *b) {
  if (a->span.start != b->span.start)
    return a->span.start > b->span.start;
  if (a->severity != b->severity)
    return b->severity == SEVERITY_ERROR;
  int by_code = strcmp(a->code, b->code);
  return (by_code ? by_code : strcmp(a->message, b->message)) > 0;
}

// Insertion sort: the lists are short and mostly in order.
void diagnostics_sort(Diagnostics *list) {
  for (size_t i = 1; i < list->count; i++) {
    Diagnostic *moved = list->items[i];
    size_t at = i;
    for (; at > 0 && comes_after(list->items[at - 1], moved); at--)
      list->items[at] = list->items[at - 1];
    list->items[at] = moved;
  }
}
