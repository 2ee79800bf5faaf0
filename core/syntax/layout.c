#include "core/syntax/layout.h"

#include <utf8proc.h>

#include "core/base/memory.h"
#include "core/syntax/characters.h"

uint32_t layout_column_after(const Layout *layout, uint32_t column, const char *text,
                             size_t length) {
  uint32_t tab = layout->options.indent;
  for (size_t at = 0; at < length;) {
    if (text[at] & 0x80) {
      Character character = character_read(text + at, length - at);
      column += (uint32_t)utf8proc_charwidth(character.code);
      at += character.width;
      continue;
    }
    char byte = text[at++];
    column = byte == '\n' || byte == '\r' ? 0
             : byte == '\t'               ? column + tab - column % tab
                                          : column + 1;
  }
  return column;
}

// A comment keeps its text, but takes the file's line ends.
static void write_text(Layout *layout, const Piece *piece) {
  for (uint32_t at = 0; at < piece->length; at++) {
    char byte = piece->text[at];
    if (byte != '\n' && byte != '\r')
      text_add_char(layout->out, byte);
    else if (byte == '\r' || piece->text[at - 1] != '\r')
      text_add(layout->out, layout->line_end);
  }
}

static void write_line(Layout *layout, const Piece *first, const Piece *end) {
  FormatOptions options = layout->options;
  uint32_t column = first->level * options.indent;
  text_add_repeated(layout->out, options.tabs ? '\t' : ' ', options.tabs ? first->level : column);
  for (const Piece *piece = first; piece < end; piece++) {
    uint32_t start = piece == first ? column : MAXIMUM(column + piece->spaced, piece->column);
    text_add_repeated(layout->out, ' ', start - column);
    write_text(layout, piece);
    column = layout_column_after(layout, start, piece->text, piece->length);
  }
  text_add(layout->out, layout->line_end);
}

// The first piece that goes past the width on a line that starts with `first`, or `end`. Comments
// do not count, since breaking the code would not shorten them.
static const Piece *first_overflow(const Layout *layout, const Piece *first, const Piece *end) {
  uint32_t column = first->level * layout->options.indent;
  for (const Piece *piece = first; piece < end; piece++) {
    if (piece->is_comment)
      continue;
    column = layout_column_after(layout, column + (piece->spaced && piece != first), piece->text,
                                 piece->length);
    if (column > layout->options.width)
      return piece;
  }
  return end;
}

// Where the line that starts with `first` ends: at the last of the loosest joints that fit, or else
// at the first joint there is. It also ends at a joint looser than `opened_at`, so that a conjunct
// that has been broken has its lines to itself.
static const Piece *line_break(const Layout *layout, const Piece *first, const Piece *end,
                               uint16_t opened_at) {
  const Piece *overflow = first_overflow(layout, first, end), *best = end;
  for (const Piece *piece = first + 1; piece < end; piece++) {
    if (piece > overflow && best < end)
      break;
    if (piece->joint < opened_at)
      return piece;
    if (overflow < end && piece->joint != LAYOUT_NO_BREAK &&
        (best == end || piece->joint <= best->joint))
      best = piece;
  }
  return best;
}

void layout_end_line(Layout *layout) {
  if (!layout->line.count)
    return;
  const Piece *start = layout->line.items, *end = start + layout->line.count;
  for (const Piece *first = start, *next; first < end; first = next) {
    next = line_break(layout, first, end,
                      first == start ? 0 : MINIMUM(first->joint, LAYOUT_CONNECTIVE_JOINTS));
    write_line(layout, first, next);
  }
  layout->line.count = 0;
}
