#include "core/invariants/pruning.h"

typedef struct {
  const CutPoint *point;
  Guess fact;
  size_t position;
} Placed;

typedef VECTOR(Placed) PlacedList;

static int dearest_first(const void *left, const void *right) {
  const Placed *a = left, *b = right;
  if (a->fact.cost != b->fact.cost)
    return a->fact.cost > b->fact.cost ? -1 : 1;
  return a->position > b->position ? -1 : 1;
}

// Facts may only support each other, so those that lose their proof go too. False once that reaches
// a written one.
static bool drop_unproved(Annotation *annotation, PlacedList *dropped, double patience,
                          Deadline deadline) {
  const Passages *passages = &annotation->study->graph.passages;
  for (size_t i = passages->count; i--;) {
    const Passage *passage = passages->items[i];
    Guess failed;
    if (deadline_passed(deadline))
      return false;
    if (annotation_check(annotation, passage, patience, &failed) == PROVER_PROVED)
      continue;
    if (failed.cost == COST_WRITTEN)
      return false;
    annotation_remove(annotation, passage->target, failed.formula);
    VECTOR_PUSH(dropped, (Placed){passage->target, failed, 0});
    i = passages->count;
  }
  return true;
}

static void try_without(Annotation *annotation, Placed placed, double patience, Deadline deadline) {
  PlacedList dropped = {0};
  annotation_remove(annotation, placed.point, placed.fact.formula);
  VECTOR_PUSH(&dropped, placed);
  if (!drop_unproved(annotation, &dropped, patience, deadline))
    for (size_t i = 0; i < dropped.count; i++)
      VECTOR_PUSH(&annotation->facts[dropped.items[i].point->index], dropped.items[i].fact);
  VECTOR_FREE(&dropped);
}

void pruning_apply(Annotation *annotation, double patience, Deadline deadline) {
  const Graph *graph = &annotation->study->graph;
  PlacedList added = {0};
  for (size_t i = 0; i < graph->points.count; i++) {
    const Guesses *facts = &annotation->facts[i];
    for (size_t j = 0; j < facts->count; j++)
      if (facts->items[j].cost != COST_WRITTEN)
        VECTOR_PUSH(&added, (Placed){graph->points.items[i], facts->items[j], added.count});
  }
  if (added.count)
    qsort(added.items, added.count, sizeof *added.items, dearest_first);
  for (size_t i = 0; i < added.count && !deadline_passed(deadline); i++) {
    Placed placed = added.items[i];
    if (guesses_contain(&annotation->facts[placed.point->index], placed.fact.formula))
      try_without(annotation, placed, patience, deadline);
  }
  VECTOR_FREE(&added);
}
