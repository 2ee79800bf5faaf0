#include "core/logic/substitution.h"

#include "core/base/map.h"
#include "core/base/memory.h"

// Walking a term this small again is cheaper than remembering it.
enum { LARGEST_UNREMEMBERED_TERM = 32, FEW_OPERANDS = 4, FEW_VARIABLES = 16 };

typedef struct {
  TermList *variables;
  Map seen; // large terms, and the variables past the first few
} Collector;

static void add_variable(Collector *collector, const Term *variable) {
  TermList *variables = collector->variables;
  for (size_t i = 0; i < MINIMUM(variables->count, FEW_VARIABLES); i++)
    if (variables->items[i] == variable)
      return;
  if (variables->count >= FEW_VARIABLES) {
    if (map_get(&collector->seen, variable->id))
      return;
    map_put(&collector->seen, variable->id, variable);
  }
  VECTOR_PUSH(variables, variable);
}

static void collect(Collector *collector, const Term *term) {
  if (!(term->features & TERM_HAS_VARIABLE))
    return;
  if (term->kind == TERM_VARIABLE) {
    add_variable(collector, term);
    return;
  }
  if (term->size > LARGEST_UNREMEMBERED_TERM) {
    if (map_get(&collector->seen, term->id))
      return;
    map_put(&collector->seen, term->id, term);
  }
  if (!term_is_quantifier(term)) {
    for (uint32_t i = 0; i < term->count; i++)
      collect(collector, term->operands[i]);
    return;
  }
  TermList inner = {0};
  substitution_free_variables(term->operands[1], &inner);
  for (size_t i = 0; i < inner.count; i++)
    if (inner.items[i] != term->operands[0])
      add_variable(collector, inner.items[i]);
  VECTOR_FREE(&inner);
}

void substitution_free_variables(const Term *term, TermList *variables) {
  Collector collector = {.variables = variables};
  for (size_t i = FEW_VARIABLES; i < variables->count; i++)
    map_put(&collector.seen, variables->items[i]->id, variables->items[i]);
  collect(&collector, term);
  map_free(&collector.seen);
}

bool substitution_occurs_free(const Term *variable, const Term *term) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  bool occurs = term_list_contains(&variables, variable);
  VECTOR_FREE(&variables);
  return occurs;
}

typedef struct {
  TermTable *table;
  const Binding *bindings;   // either these
  const Term *const *values; // or these
  size_t count;
  Map done;
} Substitution;

static const Term *value_of(const Substitution *substitution, const Term *variable) {
  if (substitution->values) {
    bool bound = variable->index < substitution->count && substitution->values[variable->index];
    return bound ? substitution->values[variable->index] : variable;
  }
  for (size_t i = 0; i < substitution->count; i++)
    if (substitution->bindings[i].variable == variable)
      return substitution->bindings[i].value;
  return variable;
}

// Compares names, since an array and an integer of one name would print alike.
static bool name_is_taken(const TermList *taken, const char *name) {
  for (size_t i = 0; i < taken->count; i++)
    if (!strcmp(taken->items[i]->name, name))
      return true;
  return false;
}

static const Term *substitute_quantifier(const Substitution *substitution, const Term *term) {
  TermTable *table = substitution->table;
  TermList outer = {0}, taken = {0};
  VECTOR(Binding) bindings = {0};
  substitution_free_variables(term, &outer);
  for (size_t i = 0; i < outer.count; i++) {
    const Term *value = value_of(substitution, outer.items[i]);
    substitution_free_variables(value, &taken);
    if (value != outer.items[i])
      VECTOR_PUSH(&bindings, (Binding){outer.items[i], value});
  }
  if (bindings.count) {
    const Term *bound = term->operands[0];
    const char *name = bound->name;
    while (name_is_taken(&taken, name))
      name = arena_format(term_table_arena(table), "%s'", name);
    const Term *renamed = term_variable(table, name, bound->sort);
    if (renamed != bound)
      VECTOR_PUSH(&bindings, (Binding){bound, renamed});
    const Term *body = substitution_apply(table, term->operands[1], bindings.items, bindings.count);
    term = term_binary(table, term->kind, renamed, body);
  }
  VECTOR_FREE(&outer);
  VECTOR_FREE(&taken);
  VECTOR_FREE(&bindings);
  return term;
}

static const Term *substitute(Substitution *substitution, const Term *term) {
  if (!(term->features & TERM_HAS_VARIABLE))
    return term;
  if (term->kind == TERM_VARIABLE)
    return value_of(substitution, term);
  bool remembered = term->size > LARGEST_UNREMEMBERED_TERM;
  const Term *result = remembered ? map_get(&substitution->done, term->id) : NULL;
  if (result)
    return result;
  if (term_is_quantifier(term)) {
    result = substitute_quantifier(substitution, term);
  } else {
    const Term *few[FEW_OPERANDS];
    const Term **operands =
        term->count <= FEW_OPERANDS ? few : memory_new(term->count, sizeof *operands);
    for (uint32_t i = 0; i < term->count; i++)
      operands[i] = substitute(substitution, term->operands[i]);
    result = term_rebuild(substitution->table, term, operands);
    if (operands != few)
      free(operands);
  }
  if (remembered)
    map_put(&substitution->done, term->id, result);
  return result;
}

static const Term *run(Substitution substitution, const Term *term) {
  if (!substitution.count)
    return term;
  const Term *result = substitute(&substitution, term);
  map_free(&substitution.done);
  return result;
}

const Term *substitution_apply(TermTable *table, const Term *term, const Binding *bindings,
                               size_t count) {
  return run((Substitution){.table = table, .bindings = bindings, .count = count}, term);
}

const Term *substitution_apply_one(TermTable *table, const Term *term, const Term *variable,
                                   const Term *value) {
  return substitution_apply(table, term, &(Binding){variable, value}, 1);
}

const Term *substitution_apply_indexed(TermTable *table, const Term *term,
                                       const Term *const *values, size_t count) {
  return run((Substitution){.table = table, .values = values, .count = count}, term);
}

const Term *substitution_unfold(TermTable *table, const Term *call) {
  Binding *bindings = memory_new(call->count, sizeof *bindings);
  for (uint32_t i = 0; i < call->count; i++)
    bindings[i] = (Binding){call->function->parameters.items[i], call->operands[i]};
  const Term *body = substitution_apply(table, call->function->body, bindings, call->count);
  free(bindings);
  return body;
}
