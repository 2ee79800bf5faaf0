// Brings a Program up to an edited text without reading it all again, where the edit lies within
// one expression and changes nothing that reaches beyond it. The result is the Program that
// program_parse() would give, except that the spans of later expressions lag behind: most edits are
// followed by another before anyone looks at them.
#pragma once

#include "core/syntax/tree.h"

// The command whose expression was replaced. NULL, with the program unchanged, where the text must
// be parsed anew; in particular, neither text may have a diagnostic. `text[length]` is NUL.
const Command *revision_apply(Program *program, const char *text, size_t length);

// Moves the spans of all expressions into place. Until then, read them with tree_span_in().
void revision_catch_up(Program *program);
