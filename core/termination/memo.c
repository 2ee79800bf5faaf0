#include "core/termination/memo.h"

#include "core/base/map.h"
#include "core/base/memory.h"

enum { MOST_ENTRIES = 20000, MOST_TERMS = 200000, LARGEST_KEPT_TERM = 1000 };

typedef struct {
  Fingerprint key;
  MeasureResult result;
} Entry;

struct TerminationCache {
  TermTable *table; // its arena holds the entries
  Map entries;
};

TerminationCache *termination_cache_new(void) {
  TerminationCache *cache = memory_new(1, sizeof *cache);
  cache->table = term_table_new();
  return cache;
}

void termination_cache_free(TerminationCache *cache) {
  if (!cache)
    return;
  term_table_free(cache->table);
  map_free(&cache->entries);
  free(cache);
}

static const Term *copy_term(TermTable *table, const Term *term) {
  if (term->kind == TERM_INTEGER)
    return term_integer(table, term->integer);
  if (term->kind == TERM_VARIABLE)
    return term_variable(table, term->name, term->sort);
  if (!term->count)
    return term_boolean(table, term->kind == TERM_TRUE);
  const Term *operands[3];
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = copy_term(table, term->operands[i]);
  return term_rebuild(table, term, operands);
}

static MeasureResult copy_result(TermTable *table, const MeasureResult *result) {
  MeasureResult copy = {.iterations = result->iterations,
                        .trap = result->trap ? copy_term(table, result->trap) : NULL};
  for (size_t i = 0; i < result->measure.count; i++)
    ARENA_PUSH(term_table_arena(table), &copy.measure, copy_term(table, result->measure.items[i]));
  return copy;
}

static bool can_be_kept(const Term *term) {
  return !term || (term->size <= LARGEST_KEPT_TERM && !(term->features & TERM_HAS_CALL));
}

bool memo_recall(TerminationCache *cache, Fingerprint key, TermTable *table,
                 MeasureResult *result) {
  const Entry *entry = cache ? map_get(&cache->entries, key.low) : NULL;
  if (!entry || !fingerprint_equal(entry->key, key))
    return false;
  *result = copy_result(table, &entry->result);
  return true;
}

void memo_keep(TerminationCache *cache, Fingerprint key, const MeasureResult *result) {
  bool keepable = cache && can_be_kept(result->trap);
  for (size_t i = 0; i < result->measure.count; i++)
    keepable &= can_be_kept(result->measure.items[i]);
  if (!keepable)
    return;
  if (cache->entries.count >= MOST_ENTRIES || term_table_size(cache->table) >= MOST_TERMS) {
    term_table_free(cache->table);
    map_free(&cache->entries);
    *cache = (TerminationCache){.table = term_table_new()};
  }
  Entry entry = {key, copy_result(cache->table, result)};
  map_put(&cache->entries, key.low,
          arena_copy(term_table_arena(cache->table), &entry, sizeof entry));
}
