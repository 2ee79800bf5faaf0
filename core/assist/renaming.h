// Gives a name another spelling everywhere, unless that would change what the file means.
#pragma once

#include "core/assist/names.h"

// NULL if the entity can have a new name at all, else the reason.
const char *renaming_obstacle(const Entity *entity);

// Gives NULL and appends the edits, or gives the reason why not. Both live in `arena`.
const char *renaming_edits(Arena *arena, const Names *names, const Entity *entity,
                           const char *new_name, Edits *edits);
