// Heap allocation that does not return failure: running out of memory ends the process with a
// message. The caller owns the result and releases it with free().
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MINIMUM(a, b) ((a) < (b) ? (a) : (b))
#define MAXIMUM(a, b) ((a) > (b) ? (a) : (b))

// Zeroed room for `count` items.
void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t size) __attribute__((returns_nonnull));
// A NUL-terminated copy of `length` bytes.
char *memory_copy_string(const char *bytes, size_t length) __attribute__((returns_nonnull));
