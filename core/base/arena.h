// A bump allocator. The arena owns every block it hands out and frees them all at once.
// A zeroed Arena is empty and ready.
#pragma once

#include <stddef.h>
#include <string.h>

typedef struct ArenaChunk ArenaChunk;

typedef struct {
  ArenaChunk *chunks;
  char *next;
  size_t left;  // bytes free at `next`
  size_t total; // bytes taken from the heap
} Arena;

void arena_grow(Arena *arena, size_t size);
void arena_free(Arena *arena);

// Zeroed memory, aligned for pointers, doubles and 64-bit integers.
static inline __attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t size) {
  size = size ? (size + 7) & ~(size_t)7 : 8;
  if (arena->left < size)
    arena_grow(arena, size);
  char *block = arena->next;
  arena->next += size;
  arena->left -= size;
  return memset(block, 0, size);
}

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc((arena), sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc((arena), sizeof(Type) * (count)))

void *arena_copy(Arena *arena, const void *bytes, size_t size);
// A NUL-terminated copy of `length` bytes.
char *arena_copy_string(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
