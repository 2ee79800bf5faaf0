#include "server/jobs/cache.h"

#include "core/base/memory.h"

enum { SPARE_ENTRIES = 4096 };

const CacheEntry *cache_get(Cache *cache, Fingerprint key, int timeout_ms) {
  CacheEntry *entry = map_get(&cache->by_key, key.low);
  if (!entry || !fingerprint_equal(entry->key, key) ||
      (entry->answer == PROVER_UNKNOWN && entry->timeout_ms < timeout_ms))
    return NULL;
  entry->used = ++cache->clock;
  return entry;
}

static int by_latest_use(const void *a, const void *b) {
  return (*(CacheEntry *const *)a)->used > (*(CacheEntry *const *)b)->used ? -1 : 1;
}

static void keep_first(Cache *cache, size_t count) {
  while (cache->entries.count > count) {
    CacheEntry *entry = VECTOR_POP(&cache->entries);
    map_remove(&cache->by_key, entry->key.low);
    json_decref(entry->result);
    free(entry);
  }
}

void cache_put(Cache *cache, Fingerprint key, ProverAnswer answer, const json_t *result,
               int timeout_ms) {
  if (cache->entries.count >= 2 * cache->wanted + SPARE_ENTRIES) {
    qsort(cache->entries.items, cache->entries.count, sizeof(CacheEntry *), by_latest_use);
    keep_first(cache, cache->entries.count / 2);
  }
  CacheEntry *entry = map_get(&cache->by_key, key.low);
  if (!entry) {
    entry = memory_new(1, sizeof *entry);
    VECTOR_PUSH(&cache->entries, entry);
    map_put(&cache->by_key, key.low, entry);
  }
  json_decref(entry->result);
  *entry = (CacheEntry){key, ++cache->clock, answer, timeout_ms,
                        answer == PROVER_PROVED ? NULL : json_incref((json_t *)result)};
}

void cache_free(Cache *cache) {
  keep_first(cache, 0);
  VECTOR_FREE(&cache->entries);
  map_free(&cache->by_key);
}
