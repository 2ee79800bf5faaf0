#include "core/termination/network.h"

#include "core/base/limits.h"
#include "core/logic/formula.h"

enum { DEEPEST_CONDITION = 2 * LIMIT_EXPRESSION_DEPTH };

// The passages are walked with a variable in place of each fact, and of the precondition.
struct Network {
  Walker walker;
  Passages passages;
  LoopClaim *blanks; // by loop, and one more
  Map blank_by_variable;
};

const Passages *network_passages(Search *search) {
  if (search->network)
    return &search->network->passages;
  struct Network *network = search->network = ARENA_NEW(&search->scratch, struct Network);
  size_t count = search->loops.all.count;
  network->blanks = ARENA_ARRAY(&search->scratch, LoopClaim, count + 1);
  for (size_t i = 0; i <= count; i++) {
    const char *name = arena_format(&search->scratch, "fact#loop%zu", i);
    network->blanks[i].fact = term_variable(search->table, name, SORT_BOOLEAN);
    map_put(&network->blank_by_variable, network->blanks[i].fact->id, &network->blanks[i]);
  }
  walker_init(&network->walker, &search->loops, network->blanks, true);
  network->passages = flow_passages(&network->walker, network->blanks[count].fact);
  return &network->passages;
}

void network_free(Search *search) {
  if (!search->network)
    return;
  walker_free(&search->network->walker);
  map_free(&search->network->blank_by_variable);
}

const Term *network_bare_condition(Search *search, const Flow *passage) {
  const Term *condition = flow_condition(&search->walker, passage);
  return condition->depth > DEEPEST_CONDITION ? term_boolean(search->table, true) : condition;
}

LoopIndices network_origins(Search *search, const Flow *passage) {
  TermList variables = search_variables(search, network_bare_condition(search, passage));
  LoopIndices origins = {0};
  for (size_t i = 0; i < variables.count; i++) {
    const LoopClaim *blank = map_get(&search->network->blank_by_variable, variables.items[i]->id);
    if (blank)
      ARENA_PUSH(&search->scratch, &origins, (size_t)(blank - search->network->blanks));
  }
  return origins;
}

const Term *network_condition(Search *search, const Flow *passage) {
  LoopIndices origins = network_origins(search, passage);
  Binding *bindings = ARENA_ARRAY(&search->scratch, Binding, origins.count);
  for (size_t i = 0; i < origins.count; i++) {
    size_t origin = origins.items[i];
    bool is_start = origin == search->loops.all.count;
    bindings[i] = (Binding){search->network->blanks[origin].fact,
                            is_start ? search->start_fact : search->claims[origin].fact};
  }
  return substitution_apply(search->table, network_bare_condition(search, passage), bindings,
                            origins.count);
}

typedef struct {
  Search *search;
  const LoopClaim *before;
  Shape *shapes;
} Settler;

static bool cover_passage(Settler *settler, size_t index, const Flow *passage) {
  Search *search = settler->search;
  Shape *shape = &settler->shapes[index];
  for (bool changed = false;; changed = true) {
    search->claims[index].fact =
        formula_and(search->table, settler->before[index].fact, shape_formula(search, shape));
    if (!shape_cover_flow(search, shape, network_condition(search, passage), passage))
      return changed;
  }
}

Shape *network_settle(Search *search, size_t first, size_t past, NetworkSeeder *seed, void *data) {
  const Passages *passages = network_passages(search);
  Settler settler = {search, search_save(search),
                     ARENA_ARRAY(&search->scratch, Shape, search->loops.all.count)};
  search->era++;
  while (first < past && !deadline_passed(search->deadline)) {
    size_t past_nest = search_past_nest(search, search_loop(search, first));
    for (size_t i = first; i < past_nest; i++) {
      settler.shapes[i] = seed(search, search_loop(search, i), data);
      cover_passage(&settler, i, passages->entering[i]);
    }
    for (bool changed = true; changed;) {
      changed = false;
      for (size_t i = past_nest; i-- > first;)
        changed |= cover_passage(&settler, i, passages->returning[i]);
      for (size_t i = first + 1; i < past_nest; i++)
        changed |= cover_passage(&settler, i, passages->entering[i]);
    }
    first = past_nest;
  }
  return settler.shapes;
}
