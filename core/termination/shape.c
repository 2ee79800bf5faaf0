#include "core/termination/shape.h"

#include "core/base/memory.h"

#include "core/logic/formula.h"
#include "core/termination/cases.h"

enum { MOST_PARTS = 48, BUDGET_OF_A_CHECK = 200000 };

static void add_part(Inquiry *inquiry, Shape *shape, const Term *label) {
  TermList alive = shape->candidates;
  alive.items = arena_copy(&inquiry->scratch, alive.items, alive.count * sizeof *alive.items);
  alive.capacity = alive.count;
  ARENA_PUSH(&inquiry->scratch, &shape->parts, (Part){label, alive});
}

Shape shape_of_conjunction(Inquiry *inquiry, TermList candidates) {
  Shape shape = {.candidates = candidates};
  add_part(inquiry, &shape, term_boolean(inquiry->table, true));
  return shape;
}

static const Term *formula_of_part(Inquiry *inquiry, const Part *part) {
  return formula_and(inquiry->table, part->label,
                     formula_all(inquiry->table, part->alive.items, part->alive.count));
}

const Term *shape_formula(Inquiry *inquiry, const Shape *shape) {
  const Term *formula = term_boolean(inquiry->table, false);
  for (size_t i = 0; i < shape->parts.count; i++)
    formula = formula_or(inquiry->table, formula, formula_of_part(inquiry, &shape->parts.items[i]));
  return formula;
}

TermList shape_clauses(Inquiry *inquiry, const Shape *shape) {
  if (!shape->dividers.count || !shape->candidates.count)
    return inquiry_conjuncts(inquiry, shape_formula(inquiry, shape));
  TermTable *table = inquiry->table;
  TermList clauses = {0};
  const Term *some_label = term_boolean(table, false);
  for (size_t i = 0; i < shape->parts.count; i++) {
    const Part *part = &shape->parts.items[i];
    some_label = formula_or(table, some_label, part->label);
    for (size_t j = 0; j < part->alive.count; j++)
      if (part->alive.items[j]->kind != TERM_TRUE)
        ARENA_PUSH(&inquiry->scratch, &clauses,
                   term_binary(table, TERM_IMPLIES, part->label, part->alive.items[j]));
  }
  ARENA_PUSH(&inquiry->scratch, &clauses, some_label);
  return clauses;
}

static bool give_up(Inquiry *inquiry, Shape *shape) {
  *shape = shape_of_conjunction(inquiry, (TermList){0});
  return true;
}

// NULL where a divider has no value.
static const Term *label_of(Inquiry *inquiry, const Shape *shape, const State *state) {
  TermTable *table = inquiry->table;
  const Term *label = term_boolean(table, true);
  Value value;
  value_init(&value);
  for (size_t i = 0; i < shape->dividers.count && label; i++) {
    const Term *divider = shape->dividers.items[i];
    if (!inquiry_value(inquiry, divider, state, &value))
      label = NULL;
    else if (divider->sort == SORT_INTEGER)
      label =
          formula_and(table, label,
                      term_binary(table, TERM_EQUAL, divider, term_integer(table, value.integer)));
    else
      label = formula_and(table, label,
                          mpz_sgn(value.integer) ? divider : formula_opposite(table, divider));
  }
  value_free(&value);
  return label;
}

bool shape_cover_state(Inquiry *inquiry, Shape *shape, const State *state) {
  const Term *label = label_of(inquiry, shape, state);
  size_t place = 0;
  while (place < shape->parts.count && shape->parts.items[place].label != label)
    place++;
  if (!label || place == (shape->candidates.count ? MOST_PARTS : SHAPE_MOST_STATES))
    return give_up(inquiry, shape);
  bool is_new = place == shape->parts.count;
  if (is_new)
    add_part(inquiry, shape, label);
  TermList *alive = &shape->parts.items[place].alive;
  size_t before = alive->count;
  alive->count = 0;
  for (size_t i = 0; i < before; i++)
    if (inquiry_truth(inquiry, alive->items[i], state) != TRUTH_FALSE)
      alive->items[alive->count++] = alive->items[i];
  return is_new || alive->count < before;
}

static void add_variables(Inquiry *inquiry, Shape *shape, const TermList *terms) {
  for (size_t i = 0; i < terms->count; i++) {
    TermList variables = inquiry_variables(inquiry, terms->items[i]);
    for (size_t j = 0; j < variables.count; j++)
      inquiry_list_add(inquiry, &shape->variables, variables.items[j]);
  }
}

static bool cover_end_of(Inquiry *inquiry, Shape *shape, const Flow *flow, const State *start) {
  if (!shape->variables.count) {
    add_variables(inquiry, shape, &shape->candidates);
    add_variables(inquiry, shape, &shape->dividers);
  }
  State end = {0};
  bool changed = inquiry_end_state(inquiry, flow, &shape->variables, start, &end) &&
                 shape_cover_state(inquiry, shape, &end);
  state_free(&end);
  return changed;
}

static bool follows_by_cases(Inquiry *inquiry, const Term *hypothesis, const Term *goal) {
  Space space;
  space_init(&space, inquiry->table, BUDGET_OF_A_CHECK, inquiry->deadline);
  bool follows = cases_exclude(
      &space, formula_and(inquiry->table, hypothesis, formula_not(inquiry->table, goal)));
  space_free(&space);
  return follows;
}

// For when no state shows which candidate is at fault.
static bool keep_provable(Inquiry *inquiry, Shape *shape, const Term *hypothesis,
                          const Flow *flow) {
  if (shape->dividers.count || !shape->parts.count || deadline_passed(inquiry->deadline))
    return give_up(inquiry, shape);
  TermList *alive = &shape->parts.items[0].alive;
  size_t before = alive->count;
  alive->count = 0;
  for (size_t i = 0; i < before; i++) {
    const Term *goal = flow_apply(&inquiry->walker, flow, alive->items[i]);
    Question question = {hypothesis, goal,
                         .brief = !term_list_contains(&shape->likely, alive->items[i])};
    if (follows_by_cases(inquiry, hypothesis, goal) ||
        inquiry_decide(inquiry, question) == PROVER_PROVED)
      alive->items[alive->count++] = alive->items[i];
  }
  return alive->count < before;
}

bool shape_cover_flow(Inquiry *inquiry, Shape *shape, const Term *hypothesis, const Flow *flow) {
  State start = {0};
  Question question = {.hypothesis = hypothesis,
                       .goal = flow_apply(&inquiry->walker, flow, shape_formula(inquiry, shape)),
                       .counterexample = &start};
  ProverAnswer answer = inquiry_try(inquiry, question);
  bool changed = answer == PROVER_REFUTED && cover_end_of(inquiry, shape, flow, &start);
  state_free(&start);
  return changed || (answer != PROVER_PROVED && keep_provable(inquiry, shape, hypothesis, flow));
}

static void tidy_part(Inquiry *inquiry, Part *part) {
  TermList all = part->alive;
  part->alive.count = 0;
  for (size_t i = 0; i < all.count; i++)
    if (!follows_by_cases(inquiry, formula_of_part(inquiry, part), all.items[i]))
      part->alive.items[part->alive.count++] = all.items[i];
  for (size_t i = part->alive.count; i--;) {
    const Term *candidate = part->alive.items[i];
    part->alive.items[i] = term_boolean(inquiry->table, true);
    if (!follows_by_cases(inquiry, formula_of_part(inquiry, part), candidate))
      part->alive.items[i] = candidate;
  }
}

void shape_tidy(Inquiry *inquiry, Shape *shape) {
  for (size_t i = 0; i < shape->parts.count && !deadline_passed(inquiry->deadline); i++)
    tidy_part(inquiry, &shape->parts.items[i]);
}
