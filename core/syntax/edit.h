// Changes to a source text. Lists of edits and their texts live in an arena.
#pragma once

#include "core/base/text.h"
#include "core/base/vector.h"
#include "core/syntax/span.h"

typedef struct {
  Span span;
  const char *text;
} Edit;

// In the order of the text, and not overlapping.
typedef VECTOR(Edit) Edits;

// Appends the edited text to `out`.
void edits_apply(Text *out, const char *text, size_t length, const Edits *edits);
