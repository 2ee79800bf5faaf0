#include "core/logic/term.h"

#include <inttypes.h>
#include <string.h>

#include "core/base/memory.h"

enum { CACHED_INTEGERS = 64 };

struct TermTable {
  Arena arena;
  const Term **slots; // open addressing, by fingerprint
  uint32_t count, capacity;
  Fingerprint seed;
  TermList variables;
  FunctionList functions;
  uint32_t fresh_count;
  const Term *small_integers[CACHED_INTEGERS];
};

TermTable *term_table_new(void) {
  TermTable *table = memory_new(1, sizeof *table);
  table->capacity = 256;
  table->slots = memory_new(table->capacity, sizeof *table->slots);
  table->seed = fingerprint_start();
  return table;
}

void term_table_free(TermTable *table) {
  if (!table)
    return;
  arena_free(&table->arena);
  VECTOR_FREE(&table->variables);
  free(table->slots);
  free(table);
}

Arena *term_table_arena(TermTable *table) {
  return &table->arena;
}

uint32_t term_table_size(const TermTable *table) {
  return table->count;
}

const TermList *term_table_variables(const TermTable *table) {
  return &table->variables;
}

const FunctionList *term_table_functions(const TermTable *table) {
  return &table->functions;
}

Function *term_table_declare(TermTable *table, const char *name, Sort result) {
  Function *function = ARENA_NEW(&table->arena, Function);
  function->name = arena_copy_string(&table->arena, name, strlen(name));
  function->index = (uint32_t)table->functions.count;
  function->result = result;
  ARENA_PUSH(&table->arena, &table->functions, function);
  return function;
}

static Fingerprint add_list(Fingerprint so_far, const TermList *list) {
  so_far = fingerprint_add_number(so_far, list->count);
  for (size_t i = 0; i < list->count; i++)
    so_far = fingerprint_add(so_far, list->items[i]->fingerprint);
  return so_far;
}

Fingerprint term_table_definitions_fingerprint(const TermTable *table) {
  Fingerprint all = table->seed;
  for (size_t i = 0; i < table->functions.count; i++) {
    const Function *function = table->functions.items[i];
    all = fingerprint_add_bytes(all, function->name, strlen(function->name));
    all = add_list(add_list(all, &function->parameters), &function->measure);
    if (function->body)
      all = fingerprint_add(all, function->body->fingerprint);
  }
  return all;
}

static const Term **slot_for(const TermTable *table, Fingerprint fingerprint) {
  uint32_t mask = table->capacity - 1;
  uint32_t at = (uint32_t)fingerprint.low & mask;
  while (table->slots[at] && !fingerprint_equal(table->slots[at]->fingerprint, fingerprint))
    at = (at + 1) & mask;
  return &table->slots[at];
}

static void grow(TermTable *table) {
  const Term **old = table->slots;
  uint32_t old_capacity = table->capacity;
  table->capacity *= 4;
  table->slots = memory_new(table->capacity, sizeof *table->slots);
  for (uint32_t i = 0; i < old_capacity; i++)
    if (old[i])
      *slot_for(table, old[i]->fingerprint) = old[i];
  free(old);
}

static Term *add_term(TermTable *table, Fingerprint fingerprint, TermKind kind, Sort sort,
                      uint32_t count) {
  if (table->count * 2 >= table->capacity)
    grow(table);
  Term *term = arena_alloc(&table->arena, sizeof *term + count * sizeof(const Term *));
  term->kind = kind;
  term->sort = sort;
  term->count = count;
  term->id = table->count++;
  term->depth = term->size = 1;
  term->fingerprint = fingerprint;
  *slot_for(table, fingerprint) = term;
  return term;
}

static Fingerprint head_fingerprint(const TermTable *table, TermKind kind, unsigned detail) {
  return fingerprint_add_number(table->seed, (uint64_t)detail << 8 | kind);
}

const Term *term_integer(TermTable *table, mpz_srcptr value) {
  size_t bytes = mpz_size(value) * sizeof(mp_limb_t);
  Fingerprint fingerprint = fingerprint_add_bytes(
      head_fingerprint(table, TERM_INTEGER, mpz_sgn(value) < 0), mpz_limbs_read(value), bytes);
  const Term *known = *slot_for(table, fingerprint);
  if (known)
    return known;
  // A read-only integer over limbs in the arena needs no mpz_clear.
  Term *term = add_term(table, fingerprint, TERM_INTEGER, SORT_INTEGER, 0);
  const mp_limb_t *limbs = arena_copy(&table->arena, mpz_limbs_read(value), bytes);
  term->integer = mpz_roinit_n(arena_alloc(&table->arena, sizeof(mpz_t)), limbs,
                               mpz_sgn(value) * (mp_size_t)mpz_size(value));
  return term;
}

const Term *term_small_integer(TermTable *table, long value) {
  bool cached = value >= 0 && value < CACHED_INTEGERS;
  if (cached && table->small_integers[value])
    return table->small_integers[value];
  mp_limb_t limb = value < 0 ? -(mp_limb_t)value : (mp_limb_t)value;
  mpz_t view;
  const Term *term = term_integer(table, mpz_roinit_n(view, &limb, value < 0 ? -1 : 1));
  if (cached)
    table->small_integers[value] = term;
  return term;
}

const Term *term_boolean(TermTable *table, bool value) {
  return term_make(table, value ? TERM_TRUE : TERM_FALSE, NULL, 0);
}

const Term *term_variable(TermTable *table, const char *name, Sort sort) {
  size_t length = strlen(name);
  Fingerprint fingerprint =
      fingerprint_add_bytes(head_fingerprint(table, TERM_VARIABLE, sort), name, length);
  const Term *known = *slot_for(table, fingerprint);
  if (known)
    return known;
  Term *term = add_term(table, fingerprint, TERM_VARIABLE, sort, 0);
  term->name = arena_copy_string(&table->arena, name, length);
  term->features = TERM_HAS_VARIABLE | (sort == SORT_ARRAY ? TERM_HAS_ARRAY : 0);
  term->index = (uint32_t)table->variables.count;
  VECTOR_PUSH(&table->variables, term);
  return term;
}

const Term *term_fresh_variable(TermTable *table, const char *stem, Sort sort) {
  for (;;) {
    uint32_t first_new_id = table->count;
    const char *name = arena_format(&table->arena, "%s#%" PRIu32, stem, ++table->fresh_count);
    const Term *variable = term_variable(table, name, sort);
    if (variable->id >= first_new_id)
      return variable;
  }
}

static Sort sort_of(TermKind kind, const Term *const *operands, uint32_t count) {
  if (kind == TERM_CONDITIONAL && count == 3)
    return operands[1]->sort;
  if (kind == TERM_STORE)
    return SORT_ARRAY;
  if (kind == TERM_SELECT || (kind >= TERM_NEGATE && kind <= TERM_MAX))
    return SORT_INTEGER;
  return SORT_BOOLEAN;
}

static unsigned own_features(TermKind kind) {
  if (kind == TERM_FORALL || kind == TERM_EXISTS)
    return TERM_HAS_QUANTIFIER;
  if (kind == TERM_DIVIDE || kind == TERM_REMAINDER)
    return TERM_HAS_DIVISION;
  return kind == TERM_CALL ? TERM_HAS_CALL : 0;
}

static const Term *apply(TermTable *table, TermKind kind, bool chained, const Function *function,
                         const Term *const *operands, uint32_t count) {
  Fingerprint fingerprint = head_fingerprint(table, kind, chained);
  if (function)
    fingerprint = fingerprint_add_bytes(fingerprint, function->name, strlen(function->name));
  for (uint32_t i = 0; i < count; i++)
    fingerprint = fingerprint_add(fingerprint, operands[i]->fingerprint);
  const Term *known = *slot_for(table, fingerprint);
  if (known)
    return known;

  Sort sort = function ? function->result : sort_of(kind, operands, count);
  Term *term = add_term(table, fingerprint, kind, sort, count);
  term->chained = chained;
  term->function = function;
  unsigned features = own_features(kind);
  uint64_t size = 1;
  for (uint32_t i = 0; i < count; i++) {
    term->operands[i] = operands[i];
    term->depth = MAXIMUM(term->depth, operands[i]->depth + 1);
    features |= operands[i]->features;
    size += operands[i]->size;
  }
  term->features = features;
  term->size = (uint32_t)MINIMUM(size, UINT32_MAX);
  return term;
}

const Term *term_make(TermTable *table, TermKind kind, const Term *const *operands,
                      uint32_t count) {
  return apply(table, kind, false, NULL, operands, count);
}

const Term *term_unary(TermTable *table, TermKind kind, const Term *operand) {
  return term_make(table, kind, &operand, 1);
}

const Term *term_binary(TermTable *table, TermKind kind, const Term *left, const Term *right) {
  return term_make(table, kind, (const Term *[]){left, right}, 2);
}

const Term *term_ternary(TermTable *table, TermKind kind, const Term *first, const Term *second,
                         const Term *third) {
  return term_make(table, kind, (const Term *[]){first, second, third}, 3);
}

const Term *term_chain(TermTable *table, const Term *left, const Term *right) {
  return apply(table, TERM_AND, true, NULL, (const Term *[]){left, right}, 2);
}

const Term *term_call(TermTable *table, const Function *function, const Term *const *arguments) {
  return apply(table, TERM_CALL, false, function, arguments, (uint32_t)function->parameters.count);
}

const Term *term_rebuild(TermTable *table, const Term *term, const Term *const *operands) {
  if (!term->count || !memcmp(operands, term->operands, term->count * sizeof *operands))
    return term;
  return apply(table, term->kind, term->chained, term->function, operands, term->count);
}

bool term_list_contains(const TermList *list, const Term *term) {
  for (size_t i = 0; i < list->count; i++)
    if (list->items[i] == term)
      return true;
  return false;
}
