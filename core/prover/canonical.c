#include "core/prover/canonical.h"

#include "core/base/map.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { MOST_SPLITS = 64, REFINEMENTS = 3, SHORT_CONJUNCT = 7, FOCUSED_VARIABLES = 32 };

// Hashes that see a variable only by how it is used, as in Weisfeiler and Leman's refinement.
typedef struct {
  const Term *term;
  uint64_t shape;   // of what is below it
  uint64_t context; // of what is above it
} Shape;

typedef struct {
  TermTable *table;
  Arena arena;
  Map of_term, sorted;
  VECTOR(Shape *) order; // operands first
} Shapes;

static uint64_t mix(uint64_t a, uint64_t b) {
  return fingerprint_fold(a ^ 0x9E3779B97F4A7C15U, b ^ 0xBF58476D1CE4E5B9U) + a;
}

static Shape *shape_of(const Shapes *shapes, const Term *term) {
  return map_get(&shapes->of_term, term->id);
}

// The operands, or for a conjunction all its conjuncts.
static void parts_of(const Term *term, TermList *parts) {
  parts->count = 0;
  if (term->kind == TERM_AND)
    formula_conjuncts(term, parts);
  for (uint32_t i = 0; term->kind != TERM_AND && i < term->count; i++)
    VECTOR_PUSH(parts, term->operands[i]);
}

static void add_shapes(Shapes *shapes, const Term *term) {
  if (shape_of(shapes, term))
    return;
  for (uint32_t i = 0; i < term->count; i++)
    add_shapes(shapes, term->operands[i]);
  Shape *shape = ARENA_NEW(&shapes->arena, Shape);
  shape->term = term;
  map_put(&shapes->of_term, term->id, shape);
  ARENA_PUSH(&shapes->arena, &shapes->order, shape);
}

// A conjunction's shape is the sum of its parts', so that their order and grouping do not count.
static uint64_t shape_from_below(const Shapes *shapes, const Shape *shape) {
  const Term *term = shape->term;
  if (term->kind == TERM_AND)
    return shape_of(shapes, term->operands[0])->shape + shape_of(shapes, term->operands[1])->shape;
  uint64_t hash = mix(term->kind, term->sort);
  if (term->kind == TERM_VARIABLE)
    return mix(hash, shape->context);
  if (term->kind == TERM_INTEGER)
    return mix(hash, mpz_get_ui(term->integer) * (uint64_t)mpz_sgn(term->integer));
  if (term->kind == TERM_CALL)
    hash = mix(hash, term->function->index);
  for (uint32_t i = 0; i < term->count; i++)
    hash = mix(hash, shape_of(shapes, term->operands[i])->shape);
  return hash;
}

static void refine(Shapes *shapes) {
  for (size_t i = 0; i < shapes->order.count; i++) {
    Shape *shape = shapes->order.items[i];
    shape->shape = shape_from_below(shapes, shape);
    shape->context = 0;
  }
  for (size_t i = shapes->order.count; i--;) {
    const Shape *shape = shapes->order.items[i];
    for (uint32_t j = 0; j < shape->term->count; j++)
      shape_of(shapes, shape->term->operands[j])->context +=
          shape->term->kind == TERM_AND ? shape->context
                                        : mix(mix(shape->shape, shape->context), j);
  }
}

typedef struct {
  const Term *term;
  uint64_t shape;
  size_t position;
} Conjunct;

// Small ones first, since those are mostly the plain facts.
static int compare_conjuncts(const void *left, const void *right) {
  const Conjunct *a = left, *b = right;
  if (a->term->size != b->term->size)
    return a->term->size < b->term->size ? -1 : 1;
  if (a->shape != b->shape)
    return a->shape < b->shape ? -1 : 1;
  return a->position < b->position ? -1 : 1;
}

static const Term *sorted(Shapes *shapes, const Term *term) {
  const Term *result = term->sort == SORT_BOOLEAN && term->count && !term_is_comparison(term)
                           ? map_get(&shapes->sorted, term->id)
                           : term;
  if (result)
    return result;
  TermList parts = {0};
  parts_of(term, &parts);
  Conjunct *conjuncts = ARENA_ARRAY(&shapes->arena, Conjunct, parts.count);
  for (size_t i = 0; i < parts.count; i++)
    conjuncts[i] =
        (Conjunct){sorted(shapes, parts.items[i]), shape_of(shapes, parts.items[i])->shape, i};
  if (term->kind == TERM_AND)
    qsort(conjuncts, parts.count, sizeof *conjuncts, compare_conjuncts);
  for (size_t i = 0; i < parts.count; i++)
    parts.items[i] = conjuncts[i].term;
  result = term->kind == TERM_AND ? formula_all(shapes->table, parts.items, parts.count)
                                  : term_rebuild(shapes->table, term, parts.items);
  VECTOR_FREE(&parts);
  map_put(&shapes->sorted, term->id, result);
  return result;
}

// The goal's negation comes first, since the search splits the oldest disjunction first.
static const Term *failure_of(TermTable *table, const Term *hypothesis, const Term *goal) {
  Shapes shapes = {.table = table};
  add_shapes(&shapes, term_binary(table, TERM_IMPLIES, hypothesis, goal));
  for (int i = 0; i < REFINEMENTS; i++)
    refine(&shapes);
  const Term *denial = formula_not(table, sorted(&shapes, goal));
  const Term *failure = formula_and(table, denial, sorted(&shapes, hypothesis));
  map_free(&shapes.of_term);
  map_free(&shapes.sorted);
  arena_free(&shapes.arena);
  return failure;
}

static void split(TermTable *table, const Term *hypothesis, const Term *goal, int *splits_left,
                  TermList *failures) {
  const Term *const *operands = goal->operands;
  if (goal->kind == TERM_IMPLIES) {
    split(table, formula_and(table, hypothesis, operands[0]), operands[1], splits_left, failures);
  } else if (goal->kind == TERM_AND && --*splits_left >= 0) {
    split(table, hypothesis, operands[0], splits_left, failures);
    split(table, hypothesis, operands[1], splits_left, failures);
  } else {
    VECTOR_PUSH(failures, failure_of(table, hypothesis, goal));
  }
}

void canonical_failures(TermTable *table, Question question, TermList *failures) {
  split(table, question.hypothesis, question.goal, &(int){MOST_SPLITS}, failures);
}

const Term *canonical_focus(TermTable *table, const Term *failure) {
  TermList conjuncts = {0}, variables = {0};
  formula_conjuncts(failure, &conjuncts);
  size_t kept = 0, in_goal = 0;
  for (size_t i = 0; i < conjuncts.count; i++) {
    bool is_short = i && conjuncts.items[i]->size <= SHORT_CONJUNCT;
    if (!is_short && in_goal <= FOCUSED_VARIABLES)
      substitution_free_variables(conjuncts.items[i], &variables);
    in_goal = i ? in_goal : variables.count;
    if (variables.count == in_goal)
      conjuncts.items[kept++] = conjuncts.items[i];
    variables.count = in_goal;
  }
  if (kept < conjuncts.count)
    failure = formula_all(table, conjuncts.items, kept);
  VECTOR_FREE(&conjuncts);
  VECTOR_FREE(&variables);
  return failure;
}

static bool is_linear(const Term *term, Map *seen) {
  if (!term->count || map_get(seen, term->id))
    return true;
  map_put(seen, term->id, term);
  bool left_varies = term->operands[0]->features & TERM_HAS_VARIABLE;
  bool right_varies = term->operands[term->count - 1]->features & TERM_HAS_VARIABLE;
  if (term->kind == TERM_POWER || (term->kind == TERM_MULTIPLY && left_varies && right_varies) ||
      ((term->kind == TERM_DIVIDE || term->kind == TERM_REMAINDER) && right_varies))
    return false;
  for (uint32_t i = 0; i < term->count; i++)
    if (!is_linear(term->operands[i], seen))
      return false;
  return true;
}

bool canonical_is_linear(const Term *formula) {
  Map seen = {0};
  bool linear =
      !(formula->features & (TERM_HAS_CALL | TERM_HAS_QUANTIFIER)) && is_linear(formula, &seen);
  map_free(&seen);
  return linear;
}
