// A hash map from 64-bit keys to non-null pointers. It owns its slots, not what they point to.
// A zeroed Map is empty. There is no iteration, so no result can depend on the order of hashes.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint64_t key;
  const void *value;
} MapSlot;

typedef struct {
  MapSlot *slots;
  size_t count, capacity;
} Map;

// NULL where the key is absent.
void *map_get(const Map *map, uint64_t key);
void map_put(Map *map, uint64_t key, const void *value);
void map_remove(Map *map, uint64_t key);
void map_free(Map *map);
