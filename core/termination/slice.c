#include "core/termination/slice.h"

#include "core/logic/formula.h"

enum { MOST_WIDENINGS = 6, MOST_FORGOTTEN = 16 };

typedef struct {
  Inquiry *inquiry;
  Slice slice;
  Map reached;     // variables, made-up ones too
  size_t followed; // how many of the slice's variables had their new values looked at
} Slicer;

// A made-up variable is named after the one whose value it stands for.
static void note_forgotten(Slicer *slicer, const Term *made_up) {
  Inquiry *inquiry = slicer->inquiry;
  const char *stem =
      arena_copy_string(&inquiry->scratch, made_up->name, strcspn(made_up->name, "#"));
  const Term *variable = term_variable(inquiry->table, stem, made_up->sort);
  if (loops_is_argument(&inquiry->loops, variable) &&
      slicer->slice.forgotten.count < MOST_FORGOTTEN)
    inquiry_list_add(inquiry, &slicer->slice.forgotten, variable);
}

static void reach(Slicer *slicer, const TermList *variables) {
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    if (map_get(&slicer->reached, variable->id))
      continue;
    map_put(&slicer->reached, variable->id, variable);
    if (loops_is_argument(&slicer->inquiry->loops, variable))
      ARENA_PUSH(&slicer->inquiry->scratch, &slicer->slice.variables, variable);
    else
      note_forgotten(slicer, variable);
  }
}

static void follow(Slicer *slicer, TermList variables) {
  Inquiry *inquiry = slicer->inquiry;
  reach(slicer, &variables);
  while (slicer->followed < slicer->slice.variables.count) {
    const Term *variable = slicer->slice.variables.items[slicer->followed++];
    variables =
        inquiry_variables(inquiry, flow_apply(&inquiry->walker, slicer->slice.flow, variable));
    reach(slicer, &variables);
  }
}

static size_t count_reached(const Slicer *slicer, const TermList *variables) {
  size_t count = 0;
  for (size_t i = 0; i < variables->count; i++)
    count += map_get(&slicer->reached, variables->items[i]->id) != NULL;
  return count;
}

Slice slice_of(Inquiry *inquiry, const Loop *loop, const Flow *flow, bool wide) {
  Slicer slicer = {inquiry, .slice = {.flow = flow}};
  follow(&slicer, inquiry_variables(inquiry, inquiry_guard(inquiry, loop)));
  TermList conjuncts = inquiry_conjuncts(inquiry, flow_condition(&inquiry->walker, flow)),
           kept = {0};
  TermList *variables = ARENA_ARRAY(&inquiry->scratch, TermList, conjuncts.count);
  for (size_t i = 0; i < conjuncts.count; i++)
    variables[i] = inquiry_variables(inquiry, conjuncts.items[i]);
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
      ARENA_PUSH(&inquiry->scratch, &kept, conjuncts.items[i]);
  slicer.slice.condition = formula_all(inquiry->table, kept.items, kept.count);
  map_free(&slicer.reached);
  return slicer.slice;
}
