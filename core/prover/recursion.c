#include "core/prover/recursion.h"

#include "core/base/map.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { MOST_SITES = 1000, MOST_VISITS = 1000000 };

static void add_calls(Arena *arena, const Term *term, Map *seen, TermList *calls) {
  if (!(term->features & TERM_HAS_CALL) || map_get(seen, term->id))
    return;
  map_put(seen, term->id, term);
  for (uint32_t i = 0; i < term->count; i++)
    add_calls(arena, term->operands[i], seen, calls);
  if (term->kind == TERM_CALL)
    ARENA_PUSH(arena, calls, term);
}

void recursion_calls(Arena *arena, const Term *term, TermList *calls) {
  Map seen = {0};
  add_calls(arena, term, &seen, calls);
  map_free(&seen);
}

const Term *recursion_at_call(TermTable *table, const Term *term, const Term *call) {
  Binding *bindings = memory_new(call->count, sizeof *bindings);
  for (uint32_t i = 0; i < call->count; i++)
    bindings[i] = (Binding){call->function->parameters.items[i], call->operands[i]};
  const Term *result = substitution_apply(table, term, bindings, call->count);
  free(bindings);
  return result;
}

// Tarjan's algorithm, without recursion since a chain of definitions can be as long as the file.
typedef struct {
  const Function *function;
  TermList calls;
  size_t next_call, number, lowest;
} Visit;

typedef struct {
  Arena *arena;
  CallGraph graph;
  Visit *visits; // by the function's index
  size_t visited;
  VECTOR(Visit *) path, waiting;
} Walk;

static void enter(Walk *walk, const Function *function) {
  Visit *visit = &walk->visits[function->index];
  visit->function = function;
  visit->number = visit->lowest = walk->visited++;
  if (function->body)
    recursion_calls(walk->arena, function->body, &visit->calls);
  for (size_t i = 0; i < function->measure.count; i++)
    recursion_calls(walk->arena, function->measure.items[i], &visit->calls);
  ARENA_PUSH(walk->arena, &walk->path, visit);
  ARENA_PUSH(walk->arena, &walk->waiting, visit);
}

static void close_component(Walk *walk, const Visit *root) {
  Component *component = ARENA_NEW(walk->arena, Component);
  size_t first = walk->waiting.count - 1;
  while (walk->waiting.items[first] != root)
    first--;
  for (size_t i = first; i < walk->waiting.count; i++) {
    const Visit *member = walk->waiting.items[i];
    ARENA_PUSH(walk->arena, &component->members, member->function);
    walk->graph.of_function[member->function->index] = component;
    for (size_t j = 0; j < member->calls.count; j++)
      component->recursive |= member->calls.items[j]->function == root->function;
  }
  walk->waiting.count = first;
  ARENA_PUSH(walk->arena, &walk->graph.components, component);
}

static void walk_from(Walk *walk, const Function *start) {
  if (!walk->visits[start->index].function)
    enter(walk, start);
  while (walk->path.count) {
    Visit *visit = VECTOR_LAST(&walk->path);
    if (visit->next_call == visit->calls.count) {
      walk->path.count--;
      if (visit->lowest == visit->number)
        close_component(walk, visit);
      continue;
    }
    const Function *callee = visit->calls.items[visit->next_call]->function;
    if (!walk->visits[callee->index].function) {
      enter(walk, callee);
      continue;
    }
    if (!walk->graph.of_function[callee->index])
      visit->lowest = MINIMUM(visit->lowest, walk->visits[callee->index].lowest);
    visit->next_call++;
  }
}

CallGraph recursion_graph(Arena *arena, const TermTable *table, const Term *term) {
  const FunctionList *functions = term_table_functions(table);
  Walk walk = {.arena = arena, .visits = ARENA_ARRAY(arena, Visit, functions->count)};
  walk.graph.of_function = ARENA_ARRAY(arena, Component *, functions->count);
  TermList calls = {0};
  if (term)
    recursion_calls(arena, term, &calls);
  for (size_t i = 0; i < (term ? calls.count : functions->count); i++)
    walk_from(&walk, term ? calls.items[i]->function : functions->items[i]);
  return walk.graph;
}

typedef struct {
  Arena *arena;
  TermTable *table;
  const CallGraph *graph;
  const Function *caller;
  CallSites *sites;
  size_t visits;
} Collector;

// `term` is `written` with the bound variables around it renamed.
static bool collect(Collector *collector, const Term *written, const Term *term,
                    const Term *condition) {
  TermTable *table = collector->table;
  if (!(term->features & TERM_HAS_CALL))
    return true;
  if (++collector->visits > MOST_VISITS || collector->sites->count >= MOST_SITES)
    return false;
  if (term_is_quantifier(term)) {
    const Term *fresh = term_fresh_variable(table, term->operands[0]->name, SORT_INTEGER);
    return collect(collector, written->operands[1],
                   substitution_apply_one(table, term->operands[1], term->operands[0], fresh),
                   condition);
  }
  bool lazy =
      term->kind == TERM_CONDITIONAL || (term->kind >= TERM_AND && term->kind <= TERM_IMPLIES);
  for (uint32_t i = 0; i < term->count; i++) {
    const Term *reached = condition;
    if (lazy && i) {
      bool if_false = term->kind == TERM_OR || i == 2;
      reached =
          formula_and(table, condition,
                      if_false ? formula_opposite(table, term->operands[0]) : term->operands[0]);
    }
    if (!collect(collector, written->operands[i], term->operands[i], reached))
      return false;
  }
  Component *const *components = collector->graph->of_function;
  if (term->kind == TERM_CALL &&
      components[term->function->index] == components[collector->caller->index])
    ARENA_PUSH(collector->arena, collector->sites,
               (CallSite){collector->caller, written, term, condition});
  return true;
}

bool recursion_sites(Arena *arena, TermTable *table, const CallGraph *graph,
                     const Function *function, CallSites *sites) {
  Collector collector = {arena, table, graph, function, sites, 0};
  return !function->body ||
         collect(&collector, function->body, function->body, term_boolean(table, true));
}
