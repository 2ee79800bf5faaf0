// Names that are one slip of the finger apart.
#pragma once

#include "core/syntax/tree.h"

// Whether one letter was added, dropped or changed, or two neighbours were swapped.
bool spelling_one_apart(const char *name, const char *other);
// Whether, beyond that, nobody would choose both names on purpose, as they do x0 and x1.
bool spelling_is_likely_slip(const char *name, const char *other);

// Where the offset touches a variable that occurs once, appends a fix for each of the few
// commonest variables that are one apart from it. The list and the fixes live in the arena.
void spelling_corrections(Arena *arena, const Program *program, uint32_t offset, Fixes *fixes);
