// Lines and columns of a UTF-8 text. LF, CRLF and CR each end a line. Everything counts from 0.
// A Lines borrows its text and owns its index.
#pragma once

#include <stddef.h>

#include "core/base/vector.h"
#include "core/syntax/span.h"

typedef enum { COLUMN_UTF8, COLUMN_UTF16, COLUMN_CODE_POINTS } ColumnUnit;

typedef struct {
  uint32_t line, column;
} Position;

typedef struct {
  const char *text;
  uint32_t length;
  VECTOR(uint32_t) starts;                        // never empty
  uint32_t (*milestones)[COLUMN_CODE_POINTS + 1]; // running widths, only if a line is very long
} Lines;

void lines_init(Lines *lines, const char *text, size_t length);
// Follows an edit: `text` is the old text with `replaced` exchanged for other bytes.
void lines_revise(Lines *lines, const char *text, size_t length, Span replaced);
void lines_free(Lines *lines);

uint32_t lines_line_of(const Lines *lines, uint32_t offset);
// Without its line end.
Span lines_span(const Lines *lines, uint32_t line);
Position lines_position(const Lines *lines, uint32_t offset, ColumnUnit unit);
// A position past the end of its line, or of the text, means that end.
uint32_t lines_offset(const Lines *lines, Position position, ColumnUnit unit);
// The first line end of the text, or "\n" if it has none.
const char *lines_line_end(const Lines *lines);
