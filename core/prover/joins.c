#include "core/prover/joins.h"

#include "core/base/map.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum {
  FEWEST_JOINS = 10,
  MOST_JOINS = 5000,
  SHORT_TERM = 40,
  MOST_SHORT_FORMULAS = 12,
  DEEPEST_TERM = 1500,
  STEP_FUEL = 8000,
};

typedef struct {
  TermTable *table;
  Arena arena;
  Map named;           // each term with its joins named
  Map facts;           // of each name
  TermList equations;  // name = conditional, earlier ones first
  const Term *context; // the short conjuncts
  TermList templates;  // formulas about `hole`, which each name stands in for
  const Term *hole;
} Joins;

// Whether the conjunct gives a value to a variable that was made after it, and so is not in it.
static bool is_naming(const Term *conjunct) {
  return conjunct->kind == TERM_EQUAL && conjunct->size > SHORT_TERM &&
         conjunct->operands[0]->kind == TERM_VARIABLE &&
         conjunct->operands[0]->id > conjunct->operands[1]->id;
}

static int by_age(const void *left, const void *right) {
  const Term *a = *(const Term *const *)left, *b = *(const Term *const *)right;
  return a->operands[0]->id < b->operands[0]->id ? -1 : a->operands[0]->id > b->operands[0]->id;
}

// The namings, each before those that use it, and then the other conjuncts.
static TermList ordered_conjuncts(const Term *formula) {
  TermList all = {0}, ordered = {0};
  formula_conjuncts(formula, &all);
  for (size_t i = 0; i < all.count; i++)
    if (is_naming(all.items[i]))
      VECTOR_PUSH(&ordered, all.items[i]);
  if (ordered.count)
    qsort(ordered.items, ordered.count, sizeof *ordered.items, by_age);
  for (size_t i = 0; i < all.count; i++)
    if (!is_naming(all.items[i]))
      VECTOR_PUSH(&ordered, all.items[i]);
  VECTOR_FREE(&all);
  return ordered;
}

// A named array would need a quantifier, so its value goes back in its place.
static void unname_arrays(Joins *joins, TermList *conjuncts) {
  size_t count = term_table_variables(joins->table)->count;
  const Term **values = ARENA_ARRAY(&joins->arena, const Term *, count);
  for (size_t i = 0; i < conjuncts->count; i++) {
    const Term *conjunct = conjuncts->items[i];
    if (!(conjunct->features & TERM_HAS_ARRAY))
      continue;
    conjuncts->items[i] = substitution_apply_indexed(joins->table, conjunct, values, count);
    const Term *changed = conjuncts->items[i];
    if (is_naming(conjunct) && conjunct->operands[0]->sort == SORT_ARRAY &&
        changed->operands[0] == conjunct->operands[0] && changed->depth < DEEPEST_TERM) {
      values[changed->operands[0]->index] = changed->operands[1];
      conjuncts->items[i] = term_boolean(joins->table, true);
    }
  }
}

static const Term *name_joins(Joins *joins, const Term *term) {
  const Term *result = map_get(&joins->named, term->id);
  if (result || !term->count || term_is_quantifier(term))
    return result ? result : term;
  const Term **operands = ARENA_ARRAY(&joins->arena, const Term *, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = name_joins(joins, term->operands[i]);
  result = term_rebuild(joins->table, term, operands);
  if (term->kind == TERM_CONDITIONAL && term->sort == SORT_INTEGER) {
    const Term *name =
        term_variable(joins->table, arena_format(&joins->arena, "join#%zu", joins->equations.count),
                      SORT_INTEGER);
    ARENA_PUSH(&joins->arena, &joins->equations,
               term_binary(joins->table, TERM_EQUAL, name, result));
    map_put(&joins->facts, name->id, term_boolean(joins->table, true));
    result = name;
  }
  map_put(&joins->named, term->id, result);
  return result;
}

static void add_template(Joins *joins, const Term *formula, const Term *variable) {
  const Term *template = substitution_apply_one(joins->table, formula, variable, joins->hole);
  if (joins->templates.count < MOST_SHORT_FORMULAS &&
      !term_list_contains(&joins->templates, template))
    ARENA_PUSH(&joins->arena, &joins->templates, template);
}

// A conjunct about a joined value is mostly the goal's negation, and the others are what is known.
static void read_short_conjunct(Joins *joins, const Term *conjunct) {
  TermList variables = {0};
  substitution_free_variables(conjunct, &variables);
  bool joined = false;
  for (size_t i = 0; i < variables.count; i++) {
    if (map_get(&joins->facts, variables.items[i]->id)) {
      add_template(joins, formula_not(joins->table, conjunct), variables.items[i]);
      joined = true;
    }
  }
  for (size_t i = 0; i < variables.count && !joined; i++)
    if (variables.items[i]->sort == SORT_INTEGER)
      add_template(joins, conjunct, variables.items[i]);
  if (!joined && joins->context->size < MOST_SHORT_FORMULAS * SHORT_TERM)
    joins->context = formula_and(joins->table, joins->context, conjunct);
  VECTOR_FREE(&variables);
}

// The templates that hold of one name.
static const Term *find_facts(Joins *joins, const Term *equation) {
  TermTable *table = joins->table;
  const Term *known = formula_and(table, joins->context, equation),
             *facts = term_boolean(table, true);
  TermList variables = {0};
  substitution_free_variables(equation->operands[1], &variables);
  for (size_t i = 0; i < variables.count; i++) {
    const Term *earlier = map_get(&joins->facts, variables.items[i]->id);
    known = earlier ? formula_and(table, known, earlier) : known;
  }
  VECTOR_FREE(&variables);
  for (size_t i = 0; i < joins->templates.count; i++) {
    const Term *guess = substitution_apply_one(table, joins->templates.items[i], joins->hole,
                                               equation->operands[0]);
    if (search_refutes(table, formula_and(table, formula_not(table, guess), known),
                       (Effort){.fuel = STEP_FUEL}))
      facts = formula_and(table, facts, guess);
  }
  map_put(&joins->facts, equation->operands[0]->id, facts);
  return facts;
}

static void name_all(Joins *joins, TermList *conjuncts) {
  for (size_t i = 0; i < conjuncts->count; i++) {
    const Term *conjunct = conjuncts->items[i];
    const Term *named = conjuncts->items[i] = name_joins(joins, conjunct);
    if (is_naming(conjunct) && named->size <= SHORT_TERM &&
        named->operands[0] == conjunct->operands[0])
      map_put(&joins->named, conjunct->operands[0]->id, named->operands[1]);
    else if (named->size <= SHORT_TERM)
      read_short_conjunct(joins, named);
  }
}

static bool refute(Joins *joins, TermList *conjuncts, Effort effort) {
  TermTable *table = joins->table;
  size_t count = joins->equations.count;
  for (size_t i = 0; i < count && !deadline_passed(effort.deadline); i++) {
    const Term *facts = find_facts(joins, joins->equations.items[i]);
    VECTOR_PUSH(conjuncts, facts);
  }
  const Term *outline = formula_all(table, conjuncts->items, conjuncts->count);
  const Term *equations = formula_all(table, joins->equations.items, count);
  return search_refutes(table, outline, effort) ||
         search_refutes(table, formula_and(table, outline, equations), effort);
}

bool joins_refute(TermTable *table, const Term *failure, Effort effort) {
  if (failure->depth < FEWEST_JOINS)
    return false;
  Joins joins = {.table = table, .context = term_boolean(table, true)};
  joins.hole = term_variable(table, "join#", SORT_INTEGER);
  add_template(&joins,
               term_binary(table, TERM_GREATER_EQUAL, joins.hole, term_small_integer(table, 0)),
               joins.hole);
  TermList conjuncts = ordered_conjuncts(failure);
  unname_arrays(&joins, &conjuncts);
  const Term *unnamed = formula_all(table, conjuncts.items, conjuncts.count);
  bool refuted = unnamed->depth > failure->depth && search_refutes(table, unnamed, effort);
  name_all(&joins, &conjuncts);
  if (!refuted && joins.equations.count >= FEWEST_JOINS && joins.equations.count <= MOST_JOINS)
    refuted = refute(&joins, &conjuncts, effort);
  VECTOR_FREE(&conjuncts);
  map_free(&joins.named);
  map_free(&joins.facts);
  arena_free(&joins.arena);
  return refuted;
}
