// A summary says: nothing has changed, or else something that one iteration makes true and every
// further one keeps true.
#include "core/termination/summary.h"

#include "core/logic/formula.h"
#include "core/termination/material.h"
#include "core/termination/measure.h"
#include "core/termination/shape.h"
#include "core/termination/slice.h"

static bool is_taken(Inquiry *inquiry, const char *name) {
  const FunctionList *functions = term_table_functions(inquiry->table);
  for (size_t i = 0; i < functions->count; i++)
    if (!strcmp(functions->items[i]->name, name))
      return true;
  return loops_is_argument(&inquiry->loops, term_variable(inquiry->table, name, SORT_INTEGER)) ||
         loops_is_argument(&inquiry->loops, term_variable(inquiry->table, name, SORT_ARRAY));
}

// The claim's name for the variable's value on entry, or NULL.
static const Term *entry_name(const LoopClaim *claim, const Term *variable) {
  for (size_t i = 0; i < claim->entry_values.count; i++)
    if (claim->entry_values.items[i].value == variable)
      return claim->entry_values.items[i].variable;
  return NULL;
}

static const Term *name_entry_value(Inquiry *inquiry, LoopClaim *claim, const Term *variable) {
  if (entry_name(claim, variable))
    return entry_name(claim, variable);
  const char *name = arena_format(&inquiry->scratch, "%s0", variable->name);
  while (is_taken(inquiry, name))
    name = arena_format(&inquiry->scratch, "%s'", name);
  const Term *named = term_variable(inquiry->table, name, SORT_INTEGER);
  ARENA_PUSH(inquiry->arena, &claim->entry_values, (Binding){named, variable});
  return named;
}

typedef VECTOR(Binding) Renaming; // from the changed variables to their entry values

static const Term *on_entry(Inquiry *inquiry, const Renaming *renaming, const Term *term) {
  return substitution_apply(inquiry->table, term, renaming->items, renaming->count);
}

static TermList candidates_of(Inquiry *inquiry, const Loop *loop, const Material *material,
                              const Renaming *renaming) {
  Ring *ring = &inquiry->ring;
  TermList candidates =
      inquiry_conjuncts(inquiry, on_entry(inquiry, renaming, inquiry_guard(inquiry, loop)));
  for (size_t i = 0; i < material->quantities.count; i++) {
    const Polynomial *quantity = material->quantities.items[i];
    const Term *earlier = on_entry(inquiry, renaming, polynomial_to_term(ring, quantity));
    const Polynomial *change = polynomial_subtract(ring, quantity, polynomial_of(ring, earlier));
    if (!change || !change->count)
      continue;
    material_add_signs(inquiry, &candidates, change);
    if (i >= material->main_count)
      continue;
    material_add_signs(inquiry, &candidates, quantity);
    const Polynomial *step = material_step(inquiry, material, quantity);
    if (step && !polynomial_degree(step)) {
      material_add_bounds(inquiry, &candidates, change, step);
      material_add_bounds(inquiry, &candidates, quantity, step);
    }
  }
  return candidates;
}

static void strengthen(Inquiry *inquiry, const Loop *loop, TermList variables) {
  TermTable *table = inquiry->table;
  LoopClaim *claim = &inquiry->claims[loop->index];
  Renaming renaming = {0};
  const Term *unchanged = term_boolean(table, true);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *variable = variables.items[i];
    if (!term_list_contains(&loop->changed, variable))
      continue;
    const Term *name = name_entry_value(inquiry, claim, variable);
    ARENA_PUSH(&inquiry->scratch, &renaming, (Binding){variable, name});
    unchanged = formula_and(table, unchanged, term_binary(table, TERM_EQUAL, variable, name));
  }
  Material material = material_of(inquiry, loop, variables);
  Shape shape = shape_of_conjunction(inquiry, candidates_of(inquiry, loop, &material, &renaming));
  const Term *condition = flow_condition(&inquiry->walker, material.iteration), *summary = NULL;
  do
    summary = formula_or(table, unchanged, shape_formula(inquiry, &shape));
  while (shape_cover_flow(inquiry, &shape, formula_and(table, summary, condition),
                          material.iteration));
  shape_tidy(inquiry, &shape);
  summary = formula_or(table, unchanged, shape_formula(inquiry, &shape));
  if (summary != claim->summary)
    claim->summary = formula_and(table, claim->summary, summary);
  inquiry->notes[loop->index].summary_era = inquiry->era;
}

void summary_strengthen_within(Inquiry *inquiry, const Loop *loop, TermList variables) {
  material_add_sources(inquiry, loop, &variables);
  for (size_t i = inquiry_past_nest(inquiry, loop) - 1;
       i > loop->index && !deadline_passed(inquiry->deadline); i--) {
    const Loop *inner = inquiry_loop(inquiry, i);
    TermList summarised = {0};
    bool is_current = inquiry->notes[i].summary_era == inquiry->era;
    for (size_t j = 0; j < variables.count; j++)
      if (term_list_contains(&inner->changed, variables.items[j])) {
        material_add_variable(inquiry, &summarised, variables.items[j]);
        is_current &= entry_name(&inquiry->claims[i], variables.items[j]) != NULL;
      }
    if (!summarised.count || is_current)
      continue;
    material_add_variables(inquiry, inner, &summarised);
    strengthen(inquiry, inner, summarised);
  }
}

// False where nothing that the inner loops change bears on the guard.
static bool strengthen_for_slice(Inquiry *inquiry, const Loop *loop, bool wide) {
  Slice slice = slice_of(inquiry, loop, flow_iterations(&inquiry->walker, loop, 1), wide);
  summary_strengthen_within(inquiry, loop, slice.forgotten);
  return slice.forgotten.count > 0;
}

bool summary_find_measure(Inquiry *inquiry, const Loop *loop) {
  size_t count = inquiry_past_nest(inquiry, loop) - loop->index;
  if (count == 1)
    return measure_find(inquiry, loop, EFFORT_FULL);
  if (measure_find(inquiry, loop, EFFORT_PLAIN))
    return true;
  LoopClaim *nest = &inquiry->claims[loop->index];
  const LoopClaim *saved = arena_copy(&inquiry->scratch, nest, count * sizeof *nest);
  if (strengthen_for_slice(inquiry, loop, false)) {
    if (measure_find(inquiry, loop, EFFORT_PLAIN))
      return true;
    strengthen_for_slice(inquiry, loop, true);
  }
  if (measure_find(inquiry, loop, EFFORT_FULL))
    return true;
  memcpy(nest, saved, count * sizeof *nest);
  inquiry->era++;
  return false;
}

Question summary_question(Inquiry *inquiry, const Loop *loop) {
  const Term *summary = inquiry->claims[loop->index].summary;
  const Flow *flow = flow_iterations(&inquiry->walker, loop, 1);
  return (Question){
      .hypothesis = formula_and(inquiry->table, summary, flow_condition(&inquiry->walker, flow)),
      .goal = flow_apply(&inquiry->walker, flow, summary)};
}
