#include "core/base/map.h"

#include <stdlib.h>

#include "core/base/memory.h"

static size_t home_of(const Map *map, uint64_t key) {
  return (size_t)(((key ^ key >> 32) * 0x9E3779B97F4A7C15U) >> 32) & (map->capacity - 1);
}

static MapSlot *slot_for(const Map *map, uint64_t key) {
  size_t at = home_of(map, key);
  while (map->slots[at].value && map->slots[at].key != key)
    at = (at + 1) & (map->capacity - 1);
  return &map->slots[at];
}

static void grow(Map *map) {
  Map old = *map;
  map->capacity = old.capacity ? old.capacity * 2 : 32;
  map->slots = memory_new(map->capacity, sizeof *map->slots);
  for (size_t i = 0; i < old.capacity; i++)
    if (old.slots[i].value)
      *slot_for(map, old.slots[i].key) = old.slots[i];
  free(old.slots);
}

void *map_get(const Map *map, uint64_t key) {
  return map->count ? (void *)slot_for(map, key)->value : NULL;
}

void map_put(Map *map, uint64_t key, const void *value) {
  if (map->count * 2 >= map->capacity)
    grow(map);
  MapSlot *slot = slot_for(map, key);
  map->count += !slot->value;
  *slot = (MapSlot){key, value};
}

void map_remove(Map *map, uint64_t key) {
  if (!map_get(map, key))
    return;
  // Later members of the run move back into the hole, so that probing needs no tombstones.
  size_t mask = map->capacity - 1;
  size_t hole = (size_t)(slot_for(map, key) - map->slots);
  for (size_t at = (hole + 1) & mask; map->slots[at].value; at = (at + 1) & mask) {
    if (((at - home_of(map, map->slots[at].key)) & mask) >= ((at - hole) & mask)) {
      map->slots[hole] = map->slots[at];
      hole = at;
    }
  }
  map->slots[hole].value = NULL;
  map->count--;
}

void map_free(Map *map) {
  free(map->slots);
  *map = (Map){0};
}
