#include "core/termination/slice.h"

#include "core/logic/formula.h"

enum { MOST_WIDENINGS = 6 };

typedef struct {
  Search *search;
  Slice slice;
  Map reached;     // variables, made-up ones too
  size_t followed; // how many of the slice's variables had their new values looked at
} Slicer;

static void reach(Slicer *slicer, const TermList *variables) {
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    if (!map_get(&slicer->reached, variable->id) &&
        loops_is_argument(&slicer->search->loops, variable))
      ARENA_PUSH(&slicer->search->scratch, &slicer->slice.variables, variable);
    map_put(&slicer->reached, variable->id, variable);
  }
}

static void follow(Slicer *slicer, TermList variables) {
  Search *search = slicer->search;
  reach(slicer, &variables);
  while (slicer->followed < slicer->slice.variables.count) {
    const Term *variable = slicer->slice.variables.items[slicer->followed++];
    variables = search_variables(search, flow_apply(&search->walker, slicer->slice.flow, variable));
    reach(slicer, &variables);
  }
}

static size_t count_reached(const Slicer *slicer, const TermList *variables) {
  size_t count = 0;
  for (size_t i = 0; i < variables->count; i++)
    count += map_get(&slicer->reached, variables->items[i]->id) != NULL;
  return count;
}

Slice slice_of(Search *search, const Loop *loop, const Flow *flow, bool wide) {
  Slicer slicer = {search, .slice = {.flow = flow}};
  follow(&slicer, search_variables(search, search_guard(search, loop)));
  TermList conjuncts = search_conjuncts(search, flow_condition(&search->walker, flow)), kept = {0};
  TermList *variables = ARENA_ARRAY(&search->scratch, TermList, conjuncts.count);
  for (size_t i = 0; i < conjuncts.count; i++)
    variables[i] = search_variables(search, conjuncts.items[i]);
  size_t reached_before = 0;
  for (int round = 0; wide && round < MOST_WIDENINGS && reached_before < slicer.reached.count;
       round++) {
    reached_before = slicer.reached.count;
    for (size_t i = conjuncts.count; i--;)
      if (count_reached(&slicer, &variables[i]))
        follow(&slicer, variables[i]);
  }
  for (size_t i = 0; i < conjuncts.count; i++)
    if (count_reached(&slicer, &variables[i]) == variables[i].count)
      ARENA_PUSH(&search->scratch, &kept, conjuncts.items[i]);
  slicer.slice.condition = formula_all(search->table, kept.items, kept.count);
  map_free(&slicer.reached);
  return slicer.slice;
}
