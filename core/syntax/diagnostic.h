// What whilst says about a place in a file. A list of diagnostics and all their texts live in the
// arena that is passed in. docs/diagnostics.md has a section for each code.
#pragma once

#include "core/syntax/edit.h"

// Numbered as in LSP.
typedef enum { SEVERITY_ERROR = 1, SEVERITY_WARNING, SEVERITY_INFORMATION } Severity;

typedef struct {
  Span span;
  const char *message;
} RelatedPlace;

typedef struct {
  const char *title;
  Edits edits;
} Fix;

typedef VECTOR(Fix) Fixes;

typedef struct {
  const char *code; // lower case, with hyphens
  Severity severity;
  Span span;
  const char *message; // plain text on one line; starts in lower case and has no full stop
  VECTOR(RelatedPlace) related;
  Fixes fixes;                                 // those that need no prover
  const struct Counterexample *counterexample; // of a false obligation, or NULL
} Diagnostic;

typedef VECTOR(Diagnostic *) Diagnostics;

Diagnostic *diagnostic_add(Arena *arena, Diagnostics *list, Severity severity, const char *code,
                           Span span, const char *format, ...)
    __attribute__((format(printf, 6, 7)));
void diagnostic_relate(Arena *arena, Diagnostic *diagnostic, Span span, const char *message);
// Adds a fix of one edit. More can be pushed to the result, which is valid until the next fix.
Fix *diagnostic_offer(Arena *arena, Diagnostic *diagnostic, const char *title, Span span,
                      const char *replacement);

bool diagnostics_have_error(const Diagnostics *list);
// By place, then errors first, then by code and message.
void diagnostics_sort(Diagnostics *list);
