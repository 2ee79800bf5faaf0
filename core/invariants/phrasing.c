#include "core/invariants/phrasing.h"

#include "core/logic/formula.h"
#include "core/logic/substitution.h"

typedef enum { GROUP_EQUATION, GROUP_BOUND, GROUP_OTHER, GROUP_QUANTIFIED, GROUP_COUNT } Group;

static Group group_of(const Term *fact) {
  if (fact->features & TERM_HAS_QUANTIFIER)
    return GROUP_QUANTIFIED;
  if (fact->kind == TERM_EQUAL)
    return GROUP_EQUATION;
  return term_is_comparison(fact) && fact->kind != TERM_NOT_EQUAL ? GROUP_BOUND : GROUP_OTHER;
}

static const Term *mirrored(TermTable *terms, const Term *comparison) {
  static const TermKind mirrors[] = {
      [TERM_EQUAL] = TERM_EQUAL,  [TERM_NOT_EQUAL] = TERM_NOT_EQUAL,
      [TERM_LESS] = TERM_GREATER, [TERM_LESS_EQUAL] = TERM_GREATER_EQUAL,
      [TERM_GREATER] = TERM_LESS, [TERM_GREATER_EQUAL] = TERM_LESS_EQUAL};
  return term_binary(terms, mirrors[comparison->kind], comparison->operands[1],
                     comparison->operands[0]);
}

static bool changes(const Survey *survey, const Term *term) {
  for (size_t i = 0; i < survey->changing.count; i++)
    if (substitution_occurs_free(survey->changing.items[i], term))
      return true;
  return false;
}

static const Term *oriented(TermTable *terms, const Survey *survey, const Term *fact) {
  if (fact->kind == TERM_OR)
    return term_binary(terms, TERM_OR, oriented(terms, survey, fact->operands[0]),
                       oriented(terms, survey, fact->operands[1]));
  if (!term_is_comparison(fact))
    return fact;
  const Term *left = fact->operands[0], *right = fact->operands[1];
  if ((fact->kind == TERM_LESS_EQUAL || fact->kind == TERM_GREATER) && right->kind == TERM_NEGATE &&
      right->operands[0] == term_small_integer(terms, 1))
    return term_binary(terms, fact->kind == TERM_GREATER ? TERM_GREATER_EQUAL : TERM_LESS, left,
                       term_small_integer(terms, 0));
  // j <= i + 1, for i >= j - 1
  if (left->kind == TERM_VARIABLE && right->kind == TERM_SUBTRACT &&
      right->operands[0]->kind == TERM_VARIABLE && right->operands[1]->kind == TERM_INTEGER &&
      fact->kind != TERM_EQUAL && changes(survey, right))
    return mirrored(terms, term_binary(terms, fact->kind,
                                       term_binary(terms, TERM_ADD, left, right->operands[1]),
                                       right->operands[0]));
  bool backwards = (!(left->features & TERM_HAS_VARIABLE) && right->features & TERM_HAS_VARIABLE) ||
                   ((right->kind == TERM_VARIABLE || left->kind != TERM_VARIABLE) &&
                    changes(survey, right) && !changes(survey, left));
  return backwards ? mirrored(terms, fact) : fact;
}

static const Term *rising(TermTable *terms, const Term *bound) {
  return bound->kind >= TERM_GREATER ? mirrored(terms, bound) : bound;
}

// The position of an unused bound that has the variable `middle` as its operand `side`, or the
// count of the list.
static size_t find_link(TermTable *terms, const TermList *bounds, const Term *middle,
                        uint32_t side) {
  size_t at = middle->kind == TERM_VARIABLE ? 0 : bounds->count;
  while (at < bounds->count &&
         !(bounds->items[at] && rising(terms, bounds->items[at])->operands[side] == middle))
    at++;
  return at;
}

// Takes the bound at `first` out of the list, with those that go on from its right side.
static const Term *take_chain(TermTable *terms, TermList *bounds, size_t first) {
  const Term *alone = bounds->items[first], *last = rising(terms, alone), *chain = last;
  bounds->items[first] = NULL;
  for (size_t next; (next = find_link(terms, bounds, last->operands[1], 0)) < bounds->count;) {
    last = rising(terms, bounds->items[next]);
    chain = term_chain(terms, chain, last);
    bounds->items[next] = NULL;
  }
  const Term *lower = rising(terms, alone);
  bool pinned = chain != last && chain->operands[0] == lower && lower->kind == TERM_LESS_EQUAL &&
                last->kind == TERM_LESS_EQUAL && lower->operands[0] == last->operands[1];
  if (pinned) // 0 <= s <= 0
    return term_make(terms, TERM_EQUAL, last->operands, 2);
  return chain == last ? alone : chain;
}

// Chains start at the bounds that nothing leads to, and then at whichever are left.
static void add_chains(TermTable *terms, TermList *bounds, TermList *conjuncts) {
  for (int pass = 0; pass < 2; pass++) {
    for (size_t i = 0; i < bounds->count; i++) {
      const Term *bound = bounds->items[i];
      if (bound &&
          (pass || find_link(terms, bounds, rising(terms, bound)->operands[0], 1) == bounds->count))
        VECTOR_PUSH(conjuncts, take_chain(terms, bounds, i));
    }
  }
}

void phrasing_arrange(TermTable *terms, const Survey *survey, const Guesses *facts,
                      TermList *conjuncts) {
  TermList bounds = {0};
  for (Group group = 0; group < GROUP_COUNT; group++) {
    for (size_t i = 0; i < facts->count; i++)
      if (group_of(facts->items[i].formula) == group)
        VECTOR_PUSH(group == GROUP_BOUND ? &bounds : conjuncts,
                    oriented(terms, survey, facts->items[i].formula));
    if (group == GROUP_BOUND)
      add_chains(terms, &bounds, conjuncts);
  }
  VECTOR_FREE(&bounds);
}

const Term *phrasing_normal(Ring *ring, const Term *formula) {
  TermTable *terms = ring->table;
  if (formula->kind == TERM_NOT) {
    const Term *opposite = formula_opposite(terms, formula->operands[0]);
    return opposite == formula ? formula : phrasing_normal(ring, opposite);
  }
  if (formula->kind >= TERM_AND && formula->kind <= TERM_IFF) {
    const Term *left = phrasing_normal(ring, formula->operands[0]);
    const Term *right = phrasing_normal(ring, formula->operands[1]);
    if (formula->kind == TERM_OR)
      return formula_or(terms, left, right);
    return formula->kind == TERM_AND ? formula_and(terms, left, right)
                                     : term_binary(terms, formula->kind, left, right);
  }
  if (!term_is_comparison(formula) || formula->operands[0]->sort != SORT_INTEGER)
    return formula;
  return polynomial_to_comparison(
      ring, formula->kind,
      polynomial_of_difference(ring, formula->operands[0], formula->operands[1]));
}

const Term *phrasing_tidy(Ring *ring, const Term *formula, uint32_t saving) {
  const Term *normal = formula->size <= GUESS_LARGEST ? phrasing_normal(ring, formula) : formula;
  return normal->size + saving <= formula->size ? normal : formula;
}
