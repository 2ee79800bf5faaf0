// What can be typed at the cursor. Suggestions and their texts live in the arena that is passed in.
#pragma once

#include "core/assist/names.h"

typedef enum {
  SUGGESTION_ASSERTION, // one that a rule asks for here
  SUGGESTION_VARIABLE,
  SUGGESTION_FUNCTION,
  SUGGESTION_TEMPLATE,
  SUGGESTION_KEYWORD,
} SuggestionKind;

typedef struct {
  SuggestionKind kind;
  const char *label, *detail;
  const char *meaning; // plain text; may be NULL
  const char *text;    // what is inserted; NULL if it makes sense only as a snippet
  const char *snippet; // the same with tab stops, in the syntax of TextMate; may be NULL
  Span replaced;
} Suggestion;

typedef struct {
  VECTOR(Suggestion) list; // the likeliest first
  bool cut;                // there are too many names to list them all
} Suggestions;

Suggestions completion_at(Arena *arena, const Names *names, uint32_t offset);
