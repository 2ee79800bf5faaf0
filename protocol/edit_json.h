// Spans and edits by byte offsets, for the way back from a worker. Written values are new
// references.
#pragma once

#include <jansson.h>

#include "core/syntax/edit.h"

json_t *edit_json_write_span(Span span);
Span edit_json_read_span(const json_t *json);

json_t *edit_json_write(const Edits *edits);
// Empty for NULL.
Edits edit_json_read(Arena *arena, const json_t *json);
