#include "core/prover/grounding.h"

#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/laws.h"
#include "core/prover/recursion.h"

enum { MOST_INLINED = 500, MOST_LAWS = 600, DEEPEST_INLINING = 2000, GROUNDING_WORK = 5000000 };

typedef struct {
  Ring ring;
  CallGraph graph;
  const Properties *known;
  Map inlined, seen;
  int inlinings;
  TermList laws;
} Grounding;

static const Term *inline_calls(Grounding *grounding, const Term *term, unsigned depth) {
  const Term *result =
      term->features & TERM_HAS_CALL ? map_get(&grounding->inlined, term->id) : term;
  if (result)
    return result;
  TermTable *table = grounding->ring.table;
  const Term **operands = ARENA_ARRAY(&grounding->ring.arena, const Term *, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = inline_calls(grounding, term->operands[i], depth + 1);
  result = term_rebuild(table, term, operands);
  if (term->kind == TERM_CALL && term->function->body &&
      !grounding->graph.of_function[term->function->index]->recursive &&
      depth + result->depth < DEEPEST_INLINING && grounding->inlinings++ < MOST_INLINED)
    result = inline_calls(grounding, substitution_unfold(table, result), depth + 1);
  map_put(&grounding->inlined, term->id, result);
  return result;
}

static void add_law(Grounding *grounding, const Term *law) {
  if (law->kind != TERM_TRUE && grounding->laws.count < MOST_LAWS)
    ARENA_PUSH(&grounding->ring.arena, &grounding->laws, inline_calls(grounding, law, 0));
}

// A law holds for all values, so it does no harm where its variables are bound in the formula.
static void add_laws(Grounding *grounding, const Term *term) {
  if (!term->count && term->kind != TERM_CALL)
    return;
  if (map_get(&grounding->seen, term->id) || grounding->laws.count >= MOST_LAWS)
    return;
  map_put(&grounding->seen, term->id, term);
  for (uint32_t i = 0; i < term->count; i++)
    add_laws(grounding, term->operands[i]);
  Ring *ring = &grounding->ring;
  if (term->kind == TERM_CALL) {
    add_law(grounding, laws_unfolding(ring, term));
    add_law(grounding, properties_at_call(ring->table, grounding->known, term));
  } else if (term->kind == TERM_POWER && term->operands[1]->kind != TERM_INTEGER) {
    add_law(grounding, laws_bounds(ring, term));
    add_law(grounding, laws_unfolding(ring, term));
  }
}

const Term *grounding_prepare(TermTable *table, const Term *formula, const Properties *known,
                              unsigned depth) {
  Grounding grounding = {.known = known};
  ring_init(&grounding.ring, table);
  grounding.ring.work_limit = GROUNDING_WORK;
  grounding.graph = recursion_graph(&grounding.ring.arena, table, formula);
  ARENA_PUSH(&grounding.ring.arena, &grounding.laws, inline_calls(&grounding, formula, 0));
  for (size_t next = 0; depth--;)
    for (size_t end = grounding.laws.count; next < end; next++)
      add_laws(&grounding, grounding.laws.items[next]);
  formula = formula_all(table, grounding.laws.items, grounding.laws.count);
  map_free(&grounding.inlined);
  map_free(&grounding.seen);
  ring_free(&grounding.ring);
  return formula;
}
