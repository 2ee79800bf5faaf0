#include "core/kernel/loops.h"

#include "core/base/map.h"

const Loop *loops_headed_by(const Loops *loops, StateId state) {
  const Loop *loop = loops->around[state];
  return loop && loop->head == state ? loop : NULL;
}

bool loops_is_argument(const Loops *loops, const Term *variable) {
  return variable->index < loops->variable_count && loops->is_argument[variable->index];
}

const Term *loops_foreign_variable(const Loops *loops, const Term *term) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  const Term *foreign = NULL;
  for (size_t i = 0; i < variables.count && !foreign; i++)
    if (!loops_is_argument(loops, variables.items[i]))
      foreign = variables.items[i];
  VECTOR_FREE(&variables);
  return foreign;
}

static const char *nest_loops(Loops *loops) {
  const Lctrs *system = loops->system;
  StateId *past_last = ARENA_ARRAY(&loops->arena, StateId, system->states.count);
  for (size_t i = 0; i < system->rules.count; i++) {
    const Rule *rule = &system->rules.items[i];
    if (rule->to <= rule->from && rule->from >= past_last[rule->to])
      past_last[rule->to] = rule->from + 1;
  }
  Loop *open = NULL;
  for (StateId state = 0; state < system->states.count; state++) {
    while (open && open->last < state)
      open = open->outer;
    if (past_last[state]) {
      Loop *loop = ARENA_NEW(&loops->arena, Loop);
      *loop = (Loop){(uint32_t)loops->all.count, state, past_last[state] - 1, open, {0}};
      if (open && loop->last > open->last)
        return arena_format(term_table_arena(system->terms), "the loops at %s and %s overlap",
                            system->states.items[open->head].name,
                            system->states.items[state].name);
      ARENA_PUSH(&loops->arena, &loops->all, loop);
      open = loop;
    }
    loops->around[state] = open;
  }
  return NULL;
}

static bool respects_loops(const Loops *loops, const Rule *rule) {
  if (!loops->system->states.items[rule->to].rules.count)
    return true;
  const Loop *source = loops->around[rule->from], *target = loops->around[rule->to];
  if (rule->to > rule->from && target && target->head == rule->to)
    target = target->outer;
  return target == source || (source && source->head == rule->from && target == source->outer);
}

// A variable that is no argument would take a new value at every step.
static const char *check_rule(const Loops *loops, const Rule *rule) {
  Arena *arena = term_table_arena(loops->system->terms);
  if (!respects_loops(loops, rule))
    return arena_format(arena, "%s enters or leaves a loop elsewhere than at its head", rule->id);
  const Term *foreign = loops_foreign_variable(loops, rule->guard);
  for (size_t i = 0; i < rule->updates.count && !foreign; i++)
    foreign = loops_foreign_variable(loops, rule->updates.items[i].value);
  if (!foreign)
    return NULL;
  return arena_format(arena, "%s uses %s, which is not a variable of the system", rule->id,
                      foreign->name);
}

static void note_change(Loops *loops, Map *noted, StateId state, const Term *variable) {
  for (Loop *loop = loops->around[state]; loop; loop = loop->outer) {
    uint64_t key = (uint64_t)loop->index << 32 | variable->index;
    if (map_get(noted, key))
      return;
    map_put(noted, key, variable);
    ARENA_PUSH(&loops->arena, &loop->changed, variable);
  }
}

const char *loops_find(Loops *loops, const Lctrs *system) {
  *loops = (Loops){.system = system, .variable_count = term_table_variables(system->terms)->count};
  loops->around = ARENA_ARRAY(&loops->arena, Loop *, system->states.count);
  loops->is_argument = ARENA_ARRAY(&loops->arena, bool, loops->variable_count);
  for (size_t i = 0; i < system->variables.count; i++)
    loops->is_argument[system->variables.items[i]->index] = true;
  const char *fault = nest_loops(loops);
  Map noted = {0};
  for (size_t i = 0; i < system->rules.count && !fault; i++) {
    const Rule *rule = &system->rules.items[i];
    fault = check_rule(loops, rule);
    for (size_t j = 0; j < rule->updates.count; j++)
      note_change(loops, &noted, rule->from, rule->updates.items[j].variable);
  }
  map_free(&noted);
  return fault;
}

void loops_free(Loops *loops) {
  arena_free(&loops->arena);
}
