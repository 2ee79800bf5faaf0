// A summary says: nothing has changed, or else something that one iteration makes true and every
// further one keeps true.
#include "core/termination/summary.h"

#include "core/logic/formula.h"
#include "core/termination/measure.h"
#include "core/termination/shape.h"
#include "core/termination/templates.h"

static bool is_taken(Search *search, const char *name) {
  const FunctionList *functions = term_table_functions(search->table);
  for (size_t i = 0; i < functions->count; i++)
    if (!strcmp(functions->items[i]->name, name))
      return true;
  return loops_is_argument(&search->loops, term_variable(search->table, name, SORT_INTEGER)) ||
         loops_is_argument(&search->loops, term_variable(search->table, name, SORT_ARRAY));
}

// The claim's name for the variable's value on entry, or NULL.
static const Term *entry_name(const LoopClaim *claim, const Term *variable) {
  for (size_t i = 0; i < claim->entry_values.count; i++)
    if (claim->entry_values.items[i].value == variable)
      return claim->entry_values.items[i].variable;
  return NULL;
}

static const Term *name_entry_value(Search *search, LoopClaim *claim, const Term *variable) {
  if (entry_name(claim, variable))
    return entry_name(claim, variable);
  const char *name = arena_format(&search->scratch, "%s0", variable->name);
  while (is_taken(search, name))
    name = arena_format(&search->scratch, "%s'", name);
  const Term *named = term_variable(search->table, name, SORT_INTEGER);
  ARENA_PUSH(search->arena, &claim->entry_values, (Binding){named, variable});
  return named;
}

typedef VECTOR(Binding) Renaming; // from the changed variables to their entry values

static const Term *on_entry(Search *search, const Renaming *renaming, const Term *term) {
  return substitution_apply(search->table, term, renaming->items, renaming->count);
}

static TermList candidates_of(Search *search, const Loop *loop, const Templates *templates,
                              const Renaming *renaming) {
  Ring *ring = &search->ring;
  TermList candidates =
      search_conjuncts(search, on_entry(search, renaming, search_guard(search, loop)));
  for (size_t i = 0; i < templates->quantities.count; i++) {
    const Polynomial *quantity = templates->quantities.items[i];
    const Term *earlier = on_entry(search, renaming, polynomial_to_term(ring, quantity));
    const Polynomial *change = polynomial_subtract(ring, quantity, polynomial_of(ring, earlier));
    if (!change || !change->count)
      continue;
    templates_add_signs(search, &candidates, change);
    if (i >= templates->main_count)
      continue;
    templates_add_signs(search, &candidates, quantity);
    const Polynomial *step = templates_step(search, templates, quantity);
    if (step && !polynomial_degree(step)) {
      templates_add_bounds(search, &candidates, change, step);
      templates_add_bounds(search, &candidates, quantity, step);
    }
  }
  return candidates;
}

static void strengthen(Search *search, const Loop *loop, TermList variables) {
  TermTable *table = search->table;
  LoopClaim *claim = &search->claims[loop->index];
  Renaming renaming = {0};
  const Term *unchanged = term_boolean(table, true);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *variable = variables.items[i];
    if (!term_list_contains(&loop->changed, variable))
      continue;
    const Term *name = name_entry_value(search, claim, variable);
    ARENA_PUSH(&search->scratch, &renaming, (Binding){variable, name});
    unchanged = formula_and(table, unchanged, term_binary(table, TERM_EQUAL, variable, name));
  }
  Templates templates = templates_of(search, loop, variables);
  Shape shape = shape_of_conjunction(search, candidates_of(search, loop, &templates, &renaming));
  const Term *condition = flow_condition(&search->walker, templates.iteration), *summary = NULL;
  do
    summary = formula_or(table, unchanged, shape_formula(search, &shape));
  while (shape_cover_flow(search, &shape, formula_and(table, summary, condition),
                          templates.iteration));
  shape_tidy(search, &shape);
  summary = formula_or(table, unchanged, shape_formula(search, &shape));
  if (summary != claim->summary)
    claim->summary = formula_and(table, claim->summary, summary);
  search->notes[loop->index].summary_era = search->era;
}

void summary_strengthen_within(Search *search, const Loop *loop, const TermList *variables) {
  for (size_t i = search_past_nest(search, loop) - 1;
       i > loop->index && !deadline_passed(search->deadline); i--) {
    const Loop *inner = search_loop(search, i);
    TermList summarised = {0};
    bool is_current = search->notes[i].summary_era == search->era;
    for (size_t j = 0; j < variables->count; j++)
      if (term_list_contains(&inner->changed, variables->items[j])) {
        templates_add_variable(search, &summarised, variables->items[j]);
        is_current &= entry_name(&search->claims[i], variables->items[j]) != NULL;
      }
    if (!summarised.count || is_current)
      continue;
    templates_add_variables(search, inner, &summarised);
    strengthen(search, inner, summarised);
  }
}

bool summary_find_measure(Search *search, const Loop *loop) {
  size_t past = search_past_nest(search, loop), count = past - loop->index;
  if (count == 1)
    return measure_find(search, loop, EFFORT_FULL);
  if (measure_find(search, loop, EFFORT_PLAIN))
    return true;
  LoopClaim *nest = &search->claims[loop->index];
  const LoopClaim *saved = arena_copy(&search->scratch, nest, count * sizeof *nest);
  TermList variables = {0};
  templates_add_variables(search, loop, &variables);
  summary_strengthen_within(search, loop, &variables);
  if (measure_find(search, loop, EFFORT_FULL))
    return true;
  memcpy(nest, saved, count * sizeof *nest);
  search->era++;
  return false;
}

Question summary_question(Search *search, const Loop *loop) {
  const Term *summary = search->claims[loop->index].summary;
  const Flow *flow = flow_iterations(&search->walker, loop, 1);
  return (Question){.hypothesis =
                        formula_and(search->table, summary, flow_condition(&search->walker, flow)),
                    .goal = flow_apply(&search->walker, flow, summary)};
}
