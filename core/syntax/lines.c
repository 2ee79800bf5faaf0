#include "core/syntax/lines.h"

#include "core/base/memory.h"
#include "core/base/text.h"

enum { MILESTONE_BYTES = 256, LONG_LINE_BYTES = 4 * MILESTONE_BYTES };

static uint32_t width_of(char byte, ColumnUnit unit) {
  if (unit == COLUMN_UTF8)
    return 1;
  if (text_continues_character(byte))
    return 0;
  return unit == COLUMN_UTF16 && (unsigned char)byte >= 0xF0 ? 2 : 1;
}

static uint32_t width_between(const Lines *lines, uint32_t start, uint32_t end, ColumnUnit unit) {
  uint32_t width = 0;
  for (uint32_t at = start; at < end; at++)
    width += width_of(lines->text[at], unit);
  return width;
}

static bool ends_line(const Lines *lines, uint32_t at) {
  return lines->text[at] == '\n' ||
         (lines->text[at] == '\r' && (at + 1 == lines->length || lines->text[at + 1] != '\n'));
}

static void find_starts(Lines *lines) {
  const char *text = lines->text;
  size_t length = lines->length;
  VECTOR_PUSH(&lines->starts, 0);
  if (!memchr(text, '\r', length)) {
    for (const char *at = text; (at = memchr(at, '\n', length - (size_t)(at - text)));)
      VECTOR_PUSH(&lines->starts, (uint32_t)(++at - text));
    return;
  }
  for (uint32_t i = 0; i < length; i++)
    if (ends_line(lines, i))
      VECTOR_PUSH(&lines->starts, i + 1);
}

// Without them, the columns of all places in a file of one line would take quadratic time.
static void set_milestones(Lines *lines) {
  uint32_t count = lines->length / MILESTONE_BYTES + 1;
  lines->milestones = memory_new(count, sizeof *lines->milestones);
  for (uint32_t i = 1; i < count; i++)
    for (ColumnUnit unit = COLUMN_UTF8; unit <= COLUMN_CODE_POINTS; unit++)
      lines->milestones[i][unit] =
          lines->milestones[i - 1][unit] +
          width_between(lines, (i - 1) * MILESTONE_BYTES, i * MILESTONE_BYTES, unit);
}

void lines_init(Lines *lines, const char *text, size_t length) {
  *lines = (Lines){.text = text, .length = (uint32_t)length};
  find_starts(lines);
  uint32_t longest = lines->length - VECTOR_LAST(&lines->starts);
  for (size_t i = 1; i < lines->starts.count; i++)
    longest = MAXIMUM(longest, lines->starts.items[i] - lines->starts.items[i - 1]);
  if (longest > LONG_LINE_BYTES)
    set_milestones(lines);
}

// Most edits stay within a short line, and only move the later ones.
void lines_revise(Lines *lines, const char *text, size_t length, Span replaced) {
  uint32_t line = lines_line_of(lines, replaced.start), growth = (uint32_t)length - lines->length;
  uint32_t start = lines->starts.items[line];
  uint32_t end = line + 1 < lines->starts.count ? lines->starts.items[line + 1] : lines->length;
  bool within = replaced.end < end && end + growth - start <= LONG_LINE_BYTES && !lines->milestones;
  lines->text = text;
  lines->length = (uint32_t)length;
  // The byte before the line is tested too: a CR there may have been joined by an LF.
  within = within && (!start || ends_line(lines, start - 1));
  for (uint32_t at = start; within && at + 1 < end + growth; at++)
    within = !ends_line(lines, at);
  // The line must still end where it did, unless it is the last and had no end.
  within = within && ends_line(lines, end + growth - 1) == (line + 1 < lines->starts.count);
  if (!within) {
    lines_free(lines);
    lines_init(lines, text, length);
    return;
  }
  for (size_t later = line + 1; later < lines->starts.count; later++)
    lines->starts.items[later] += growth;
}

void lines_free(Lines *lines) {
  free(lines->milestones);
  lines->milestones = NULL;
  VECTOR_FREE(&lines->starts);
}

uint32_t lines_line_of(const Lines *lines, uint32_t offset) {
  size_t low = 0, high = lines->starts.count;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (lines->starts.items[middle] <= offset)
      low = middle;
    else
      high = middle;
  }
  return (uint32_t)low;
}

Span lines_span(const Lines *lines, uint32_t line) {
  if (line >= lines->starts.count)
    return (Span){lines->length, lines->length};
  Span span = {lines->starts.items[line], lines->length};
  if (line + 1 < lines->starts.count)
    span.end = lines->starts.items[line + 1];
  while (span.end > span.start &&
         (lines->text[span.end - 1] == '\n' || lines->text[span.end - 1] == '\r'))
    span.end--;
  return span;
}

static uint32_t width_before(const Lines *lines, uint32_t offset, ColumnUnit unit) {
  return lines->milestones[offset / MILESTONE_BYTES][unit] +
         width_between(lines, offset - offset % MILESTONE_BYTES, offset, unit);
}

Position lines_position(const Lines *lines, uint32_t offset, ColumnUnit unit) {
  Position position = {lines_line_of(lines, offset), 0};
  Span line = lines_span(lines, position.line);
  offset = MINIMUM(offset, line.end);
  position.column = lines->milestones
                        ? width_before(lines, offset, unit) - width_before(lines, line.start, unit)
                        : width_between(lines, line.start, offset, unit);
  return position;
}

uint32_t lines_offset(const Lines *lines, Position position, ColumnUnit unit) {
  Span line = lines_span(lines, position.line);
  uint32_t at = line.start;
  for (uint32_t column = 0; at < line.end; at++) {
    column += width_of(lines->text[at], unit);
    if (column > position.column)
      break;
  }
  while (at > line.start && at < line.end && text_continues_character(lines->text[at]))
    at--;
  return at;
}

const char *lines_line_end(const Lines *lines) {
  if (lines->starts.count < 2)
    return "\n";
  uint32_t end = lines_span(lines, 0).end;
  if (lines->text[end] == '\n')
    return "\n";
  return lines->starts.items[1] == end + 2 ? "\r\n" : "\r";
}
