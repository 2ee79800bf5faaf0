#include "tests/unit/support/random_term.h"

#include "core/base/memory.h"

static long between(RandomTerms *terms, long low, long high) {
  return random_between(&terms->random, low, high);
}

static const Term *variable(RandomTerms *terms, long number) {
  static const char *const names[] = {"x", "y", "z"};
  return term_variable(terms->table, names[number], SORT_INTEGER);
}

static const Term *constant(RandomTerms *terms) {
  return term_small_integer(terms->table, between(terms, -4, 6));
}

static const Term *array(RandomTerms *terms, int depth) {
  if (depth <= 0 || between(terms, 0, 1))
    return term_variable(terms->table, "a", SORT_ARRAY);
  const Term *inner = array(terms, depth - 1);
  if (!between(terms, 0, 3)) {
    const Term *condition = random_term_formula(terms, 0);
    return term_ternary(terms->table, TERM_CONDITIONAL, condition, inner, array(terms, depth));
  }
  const Term *index = random_term_integer(terms, depth - 1);
  return term_ternary(terms->table, TERM_STORE, inner, index,
                      random_term_integer(terms, depth - 1));
}

// NULL where the function that was drawn has another sort.
static const Term *call(RandomTerms *terms, Sort sort, int depth) {
  const FunctionList *functions = term_table_functions(terms->table);
  if (terms->linear || !functions->count)
    return NULL;
  const Function *function = functions->items[between(terms, 0, (long)functions->count - 1)];
  const Term *arguments[4];
  if (function->result != sort || function->parameters.count > COUNT_OF(arguments))
    return NULL;
  for (size_t i = 0; i < function->parameters.count; i++)
    arguments[i] = function->parameters.items[i]->sort == SORT_ARRAY
                       ? array(terms, depth)
                       : random_term_integer(terms, depth - 1);
  return term_call(terms->table, function, arguments);
}

const Term *random_term_integer(RandomTerms *terms, int depth) {
  static const TermKind kinds[] = {TERM_ADD,         TERM_ADD,       TERM_SUBTRACT, TERM_SUBTRACT,
                                   TERM_MULTIPLY,    TERM_MULTIPLY,  TERM_DIVIDE,   TERM_DIVIDE,
                                   TERM_REMAINDER,   TERM_REMAINDER, TERM_MULTIPLY, TERM_POWER,
                                   TERM_MIN,         TERM_MAX,       TERM_ABS,      TERM_NEGATE,
                                   TERM_CONDITIONAL, TERM_SELECT,    TERM_CALL};
  TermTable *table = terms->table;
  if (depth <= 0 || !between(terms, 0, 5))
    return between(terms, 0, 3) ? variable(terms, between(terms, 0, 2)) : constant(terms);
  TermKind kind = kinds[between(terms, 0, COUNT_OF(kinds) - 1)];
  const Term *left = random_term_integer(terms, depth - 1);
  if (kind == TERM_CALL || (kind == TERM_POWER && terms->linear)) {
    const Term *made = call(terms, SORT_INTEGER, depth);
    return made ? made : left;
  }
  if (kind == TERM_ABS || kind == TERM_NEGATE)
    return term_unary(table, kind, left);
  if (kind == TERM_SELECT)
    return term_binary(table, kind, array(terms, depth - 1), left);
  bool scaling = kind >= TERM_MULTIPLY && kind <= TERM_POWER;
  const Term *right = scaling && (terms->linear || !between(terms, 0, 3))
                          ? constant(terms)
                          : random_term_integer(terms, scaling ? depth / 2 : depth - 1);
  if (kind == TERM_CONDITIONAL)
    return term_ternary(table, kind, random_term_formula(terms, 0), left, right);
  return term_binary(table, kind, left, right);
}

// The bound variable has the name of a free one, to invite capture.
static const Term *quantified(RandomTerms *terms, const Term *body) {
  TermTable *table = terms->table;
  const Term *bound = variable(terms, between(terms, 0, 1));
  const Term *above = term_binary(table, TERM_LESS_EQUAL, constant(terms), bound);
  const Term *range =
      term_binary(table, TERM_AND, above, term_binary(table, TERM_LESS, bound, variable(terms, 2)));
  bool all = between(terms, 0, 1);
  return term_binary(table, all ? TERM_FORALL : TERM_EXISTS, bound,
                     term_binary(table, all ? TERM_IMPLIES : TERM_AND, range, body));
}

const Term *random_term_formula(RandomTerms *terms, int depth) {
  TermTable *table = terms->table;
  long choice = depth <= 0 ? 0 : between(terms, 0, 11);
  if (choice <= 3) {
    TermKind kind = (TermKind)between(terms, TERM_EQUAL, TERM_GREATER_EQUAL);
    const Term *left = random_term_integer(terms, depth + 1);
    return term_binary(table, kind, left, random_term_integer(terms, depth));
  }
  if (choice == 4) {
    const Term *made = call(terms, SORT_BOOLEAN, depth), *left = array(terms, depth);
    return made ? made : term_binary(table, TERM_EQUAL, left, array(terms, depth));
  }
  const Term *first = random_term_formula(terms, depth - 1);
  if (choice <= 6 && !terms->linear)
    return quantified(terms, first);
  if (choice == 7)
    return term_unary(table, TERM_NOT, first);
  TermKind kind = (TermKind)between(terms, TERM_AND, TERM_IFF);
  return term_binary(table, kind, first, random_term_formula(terms, depth - 1));
}

void random_term_state(RandomTerms *terms, State *state) {
  long radius = between(terms, 1, 7);
  for (long i = 0; i < 3; i++)
    value_set_small(state_slot(state, variable(terms, i)), between(terms, -radius, radius + 1));
  Value *cells = state_slot(state, array(terms, 0));
  value_set_small(cells, between(terms, -1, 1));
  for (int i = 0; i < 6; i++) {
    const Term *index = constant(terms);
    value_store(cells, index->integer, constant(terms)->integer);
  }
}
