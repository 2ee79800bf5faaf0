#include "core/base/arena.h"

#include <stdarg.h>
#include <stdlib.h>

#include "core/base/memory.h"
#include "core/base/text.h"

enum { SMALLEST_CHUNK = 4096, LARGEST_CHUNK = 64 * 1024 };

struct ArenaChunk {
  ArenaChunk *previous;
  max_align_t room[];
};

void arena_grow(Arena *arena, size_t size) {
  size_t room = MAXIMUM(size, MINIMUM(arena->total + SMALLEST_CHUNK, LARGEST_CHUNK));
  ArenaChunk *chunk = memory_resize(NULL, sizeof *chunk + room);
  chunk->previous = arena->chunks;
  arena->chunks = chunk;
  arena->next = (char *)chunk->room;
  arena->left = room;
  arena->total += room;
}

void arena_free(Arena *arena) {
  for (ArenaChunk *chunk = arena->chunks, *previous; chunk; chunk = previous) {
    previous = chunk->previous;
    free(chunk);
  }
  *arena = (Arena){0};
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
  void *copy = arena_alloc(arena, size);
  return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_copy_string(Arena *arena, const char *bytes, size_t length) {
  char *copy = arena_alloc(arena, length + 1);
  return length ? memcpy(copy, bytes, length) : copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&text, format, arguments);
  va_end(arguments);
  return text_move_to_arena(&text, arena);
}
