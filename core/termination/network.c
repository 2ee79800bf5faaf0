#include "core/termination/network.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

// A deeper condition is forgotten, so that the cost of a passage is bounded.
enum { DEEPEST_CONDITION = 600, MOST_ORIGINS = 16, MOST_SHARED_CONJUNCTS = 32 };

// The passages are walked with a variable in place of each fact, and of the precondition.
struct Network {
  Walker walker;
  Passages passages;
  LoopClaim *blanks; // by loop, and one more
  Map blank_by_variable;
};

const Passages *network_passages(Inquiry *inquiry) {
  if (inquiry->network)
    return &inquiry->network->passages;
  struct Network *network = inquiry->network = ARENA_NEW(&inquiry->scratch, struct Network);
  size_t count = inquiry->loops.all.count;
  network->blanks = ARENA_ARRAY(&inquiry->scratch, LoopClaim, count + 1);
  for (size_t i = 0; i <= count; i++) {
    const char *name = arena_format(&inquiry->scratch, "fact#loop%zu", i);
    network->blanks[i].fact = term_variable(inquiry->table, name, SORT_BOOLEAN);
    map_put(&network->blank_by_variable, network->blanks[i].fact->id, &network->blanks[i]);
  }
  walker_init(&network->walker, &inquiry->loops, network->blanks, true);
  network->passages = flow_passages(&network->walker, network->blanks[count].fact);
  return &network->passages;
}

void network_free(Inquiry *inquiry) {
  if (!inquiry->network)
    return;
  walker_free(&inquiry->network->walker);
  map_free(&inquiry->network->blank_by_variable);
}

const Term *network_bare_condition(Inquiry *inquiry, const Flow *passage) {
  const Term *condition = flow_condition(&inquiry->walker, passage);
  return condition->depth > DEEPEST_CONDITION ? term_boolean(inquiry->table, true) : condition;
}

LoopIndices network_origins(Inquiry *inquiry, const Flow *passage) {
  TermList variables = inquiry_variables(inquiry, network_bare_condition(inquiry, passage));
  LoopIndices origins = {0};
  for (size_t i = 0; i < variables.count; i++) {
    const LoopClaim *blank = map_get(&inquiry->network->blank_by_variable, variables.items[i]->id);
    if (blank)
      ARENA_PUSH(&inquiry->scratch, &origins, (size_t)(blank - inquiry->network->blanks));
  }
  return origins;
}

const Term *network_fact(const Inquiry *inquiry, size_t origin) {
  return origin == inquiry->loops.all.count ? inquiry->start_fact : inquiry->claims[origin].fact;
}

// The conjuncts that the facts of all the origins have.
static const Term *shared_facts(Inquiry *inquiry, const LoopIndices *origins) {
  TermList shared = inquiry_conjuncts(inquiry, network_fact(inquiry, origins->items[0]));
  for (size_t i = 1; i < origins->count && shared.count; i++) {
    TermList conjuncts = inquiry_conjuncts(inquiry, network_fact(inquiry, origins->items[i]));
    size_t count = MINIMUM(shared.count, MOST_SHARED_CONJUNCTS);
    shared.count = 0;
    for (size_t j = 0; j < count; j++)
      if (term_list_contains(&conjuncts, shared.items[j]))
        shared.items[shared.count++] = shared.items[j];
  }
  return formula_all(inquiry->table, shared.items, shared.count);
}

// Where passages from very many origins meet, only what they all know is kept.
const Term *network_condition(Inquiry *inquiry, const Flow *passage) {
  LoopIndices origins = network_origins(inquiry, passage);
  if (origins.count > MOST_ORIGINS)
    return shared_facts(inquiry, &origins);
  Binding bindings[MOST_ORIGINS];
  for (size_t i = 0; i < origins.count; i++)
    bindings[i] = (Binding){inquiry->network->blanks[origins.items[i]].fact,
                            network_fact(inquiry, origins.items[i])};
  return substitution_apply(inquiry->table, network_bare_condition(inquiry, passage), bindings,
                            origins.count);
}

typedef struct {
  Inquiry *inquiry;
  const LoopClaim *before;
  Shape *shapes;
} Settler;

static bool cover_passage(Settler *settler, size_t index, const Flow *passage) {
  Inquiry *inquiry = settler->inquiry;
  Shape *shape = &settler->shapes[index];
  for (bool changed = false;; changed = true) {
    const Term *formula = shape_formula(inquiry, shape);
    inquiry->claims[index].fact = formula_and(inquiry->table, settler->before[index].fact, formula);
    if (formula->kind == TERM_TRUE ||
        !shape_cover_flow(inquiry, shape, network_condition(inquiry, passage), passage))
      return changed;
  }
}

Shape *network_settle(Inquiry *inquiry, size_t first, size_t past, NetworkSeeder *seed,
                      void *data) {
  const Passages *passages = network_passages(inquiry);
  Settler settler = {inquiry, inquiry_save(inquiry),
                     ARENA_ARRAY(&inquiry->scratch, Shape, inquiry->loops.all.count)};
  inquiry->era++;
  while (first < past && !deadline_passed(inquiry->deadline)) {
    size_t past_nest = inquiry_past_nest(inquiry, inquiry_loop(inquiry, first));
    for (size_t i = first; i < past_nest; i++) {
      settler.shapes[i] = seed(inquiry, inquiry_loop(inquiry, i), data);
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
