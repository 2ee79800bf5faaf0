// Sets pieces of text in lines, and breaks a line that is too long at its loosest joints. A Layout
// borrows `out` and the texts of its pieces. Internal to core/syntax.
#pragma once

#include "core/syntax/format.h"

enum {
  LAYOUT_CONNECTIVE_JOINTS = 6, // the joints below this are between the parts of a whole formula
  LAYOUT_NO_BREAK = UINT16_MAX,
};

typedef struct {
  const char *text;
  uint32_t length;
  uint32_t level;  // of indentation, if it comes first on a line
  uint32_t column; // where a comment would like to stay, or 0
  uint16_t joint;  // how firmly it holds to the piece before it, up to LAYOUT_NO_BREAK
  bool spaced;     // from the piece before it
  bool is_comment;
} Piece;

typedef struct {
  Text *out;
  FormatOptions options; // with the defaults filled in
  const char *line_end;
  VECTOR(Piece) line;
} Layout;

// Sets the pieces that were pushed to `line`, if any, and empties it.
void layout_end_line(Layout *layout);
// The column after a text that starts at `column`.
uint32_t layout_column_after(const Layout *layout, uint32_t column, const char *text,
                             size_t length);
