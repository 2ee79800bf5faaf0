// Finds the programs under a folder.
#pragma once

#include <stdbool.h>

#include "core/base/vector.h"

typedef VECTOR(const char *) Paths;

bool folders_is_folder(const char *path);
// Appends every `.while` file under the folder, in order of name, and every folder that cannot be
// listed. Hidden entries and links to folders are passed over. The list lives in the arena.
void folders_find_programs(Arena *arena, const char *folder, Paths *paths);
