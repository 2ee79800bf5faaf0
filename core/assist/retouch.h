// Edits that change how a file is written, and touch no more than they must. They keep its
// comments and line ends, and live in the arena that is passed in.
#pragma once

#include "core/syntax/tree.h"

// Replaces a span by `text`, which the comments from inside the span then precede.
Edit retouch_replace(Arena *arena, const Program *program, Span span, const char *text);

// Removes every sound assertion but the precondition and the postcondition.
Edits retouch_strip(Arena *arena, const Program *program);
// Spells the operators in ASCII or Unicode, and leaves the layout alone.
Edits retouch_respell(Arena *arena, const Program *program, Spelling spelling);
// Turns the text into another that differs mostly between its tokens, as a formatted one does.
Edits retouch_towards(Arena *arena, const Program *program, const Text *target);
// Those of the edits that lie on the lines of `range`.
Edits retouch_within(Arena *arena, const Program *program, const Edits *edits, Span range);
// Puts `text` in a comment at the end of the file, between two lines that name it by `title`. An
// earlier comment with that title is replaced.
Edits retouch_append_comment(Arena *arena, const Program *program, const char *title,
                             const char *text);

bool retouch_same(const Edits *first, const Edits *second);
