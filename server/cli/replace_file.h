// Replaces a file's contents in one step, so that a crash or a full disk leaves the old ones.
#pragma once

#include <stddef.h>

// Follows symbolic links, and keeps the file's permissions. Returns NULL, or why it failed.
const char *replace_file(const char *path, const char *bytes, size_t length);
