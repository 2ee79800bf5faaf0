#include "core/termination/findings.h"

#include "core/base/map.h"
#include "core/base/memory.h"

enum { MOST_ENTRIES = 20000, MOST_TERMS = 200000, LARGEST_KEPT_TERM = 1000 };

typedef struct {
  Fingerprint key;
  Finding finding;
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

static Finding copy_finding(TermTable *table, const Finding *finding) {
  Finding copy = {.iterations = finding->iterations,
                  .trap = finding->trap ? copy_term(table, finding->trap) : NULL};
  for (size_t i = 0; i < finding->measure.count; i++)
    ARENA_PUSH(term_table_arena(table), &copy.measure, copy_term(table, finding->measure.items[i]));
  return copy;
}

static bool can_be_kept(const Term *term) {
  return !term || (term->size <= LARGEST_KEPT_TERM && !(term->features & TERM_HAS_CALL));
}

bool findings_recall(TerminationCache *cache, Fingerprint key, TermTable *table, Finding *finding) {
  const Entry *entry = cache ? map_get(&cache->entries, key.low) : NULL;
  if (!entry || !fingerprint_equal(entry->key, key))
    return false;
  *finding = copy_finding(table, &entry->finding);
  return true;
}

void findings_keep(TerminationCache *cache, Fingerprint key, const Finding *finding) {
  bool keepable = cache && can_be_kept(finding->trap);
  for (size_t i = 0; i < finding->measure.count; i++)
    keepable &= can_be_kept(finding->measure.items[i]);
  if (!keepable)
    return;
  if (cache->entries.count >= MOST_ENTRIES || term_table_size(cache->table) >= MOST_TERMS) {
    term_table_free(cache->table);
    map_free(&cache->entries);
    *cache = (TerminationCache){.table = term_table_new()};
  }
  Entry entry = {key, copy_finding(cache->table, finding)};
  map_put(&cache->entries, key.low,
          arena_copy(term_table_arena(cache->table), &entry, sizeof entry));
}
