#include "core/logic/formula.h"

#include "core/base/map.h"

// Up to this many members a list is joined from the left, as the parser would read it.
enum { LONGEST_FLAT_LIST = 32, LARGEST_UNSHARED_TERM = 256 };

const Term *formula_and(TermTable *table, const Term *left, const Term *right) {
  if (left->kind == TERM_TRUE || right->kind == TERM_FALSE)
    return right;
  if (right->kind == TERM_TRUE || left->kind == TERM_FALSE)
    return left;
  return term_binary(table, TERM_AND, left, right);
}

const Term *formula_or(TermTable *table, const Term *left, const Term *right) {
  if (left->kind == TERM_FALSE || right->kind == TERM_TRUE)
    return right;
  if (right->kind == TERM_FALSE || left->kind == TERM_TRUE)
    return left;
  return term_binary(table, TERM_OR, left, right);
}

const Term *formula_not(TermTable *table, const Term *formula) {
  if (formula->kind == TERM_TRUE || formula->kind == TERM_FALSE)
    return term_boolean(table, formula->kind == TERM_FALSE);
  return formula->kind == TERM_NOT ? formula->operands[0] : term_unary(table, TERM_NOT, formula);
}

static const Term *join(TermTable *table, bool all, const Term *const *formulas, size_t count) {
  const Term *(*connect)(TermTable *, const Term *, const Term *) = all ? formula_and : formula_or;
  if (count > LONGEST_FLAT_LIST) {
    size_t half = count / 2;
    const Term *left = join(table, all, formulas, half);
    return connect(table, left, join(table, all, formulas + half, count - half));
  }
  const Term *joined = term_boolean(table, all);
  for (size_t i = 0; i < count; i++)
    joined = connect(table, joined, formulas[i]);
  return joined;
}

const Term *formula_all(TermTable *table, const Term *const *formulas, size_t count) {
  return join(table, true, formulas, count);
}

const Term *formula_any(TermTable *table, const Term *const *formulas, size_t count) {
  return join(table, false, formulas, count);
}

TermKind formula_opposite_comparison(TermKind comparison) {
  static const TermKind opposites[] = {
      [TERM_EQUAL] = TERM_NOT_EQUAL,    [TERM_NOT_EQUAL] = TERM_EQUAL,
      [TERM_LESS] = TERM_GREATER_EQUAL, [TERM_GREATER_EQUAL] = TERM_LESS,
      [TERM_GREATER] = TERM_LESS_EQUAL, [TERM_LESS_EQUAL] = TERM_GREATER};
  return opposites[comparison];
}

const Term *formula_opposite(TermTable *table, const Term *formula) {
  if (term_is_comparison(formula))
    return term_make(table, formula_opposite_comparison(formula->kind), formula->operands, 2);
  if (formula->size > LARGEST_UNSHARED_TERM)
    return formula_not(table, formula);
  if (formula->kind == TERM_IMPLIES)
    return formula_and(table, formula->operands[0], formula_opposite(table, formula->operands[1]));
  if (formula->kind != TERM_AND && formula->kind != TERM_OR)
    return formula_not(table, formula);
  const Term *left = formula_opposite(table, formula->operands[0]);
  const Term *right = formula_opposite(table, formula->operands[1]);
  return term_binary(table, formula->kind == TERM_AND ? TERM_OR : TERM_AND, left, right);
}

static void add_conjuncts(const Term *formula, TermList *conjuncts, Map *seen) {
  if (formula->kind == TERM_TRUE)
    return;
  if (formula->kind != TERM_AND) {
    VECTOR_PUSH(conjuncts, formula);
    return;
  }
  if (formula->size > LARGEST_UNSHARED_TERM) {
    if (map_get(seen, formula->id))
      return;
    map_put(seen, formula->id, formula);
  }
  add_conjuncts(formula->operands[0], conjuncts, seen);
  add_conjuncts(formula->operands[1], conjuncts, seen);
}

void formula_conjuncts(const Term *formula, TermList *conjuncts) {
  Map seen = {0};
  add_conjuncts(formula, conjuncts, &seen);
  map_free(&seen);
}
