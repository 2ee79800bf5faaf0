#include "core/base/vector.h"

#include "core/base/memory.h"

void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t item_size) {
  size_t used = *capacity * item_size;
  *capacity = *capacity ? *capacity * 2 : 4;
  if (!arena)
    return memory_resize(items, *capacity * item_size);
  void *moved = arena_alloc(arena, *capacity * item_size);
  return used ? memcpy(moved, items, used) : moved;
}
