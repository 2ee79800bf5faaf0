// Growable arrays. A zeroed vector is empty. One vector grows either on the heap (VECTOR_PUSH,
// released with VECTOR_FREE) or in an arena (ARENA_PUSH, released with the arena), never both.
// The macros take the vector's address and evaluate it more than once; the pushed item must not
// push to the same vector.
#pragma once

#include <stdlib.h>

#include "core/base/arena.h"

#define VECTOR(Type)                                                                               \
  struct {                                                                                         \
    Type *items; /* NOLINT(bugprone-macro-parentheses) */                                          \
    size_t count, capacity;                                                                        \
  }

// Doubles `*capacity` and returns the moved items. Without an arena they are on the heap.
void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

#define ARENA_PUSH(arena, vector, ...)                                                             \
  do {                                                                                             \
    if ((vector)->count == (vector)->capacity)                                                     \
      (vector)->items =                                                                            \
          vector_grow((arena), (vector)->items, &(vector)->capacity, sizeof *(vector)->items);     \
    (vector)->items[(vector)->count] = (__VA_ARGS__);                                              \
    (vector)->count++;                                                                             \
  } while (0)

#define VECTOR_PUSH(vector, ...) ARENA_PUSH(NULL, vector, __VA_ARGS__)
#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])
#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])
#define VECTOR_FREE(vector)                                                                        \
  (free((void *)(vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)
