#include "core/render/portable.h"

#include "core/logic/formula.h"
#include "core/render/lowering.h"
#include "core/render/portable_names.h"

enum { MOST_CASES = 512 }; // into which one rule is split

typedef struct {
  const Dialect *dialect;
  Lowering lowering;
  TermTable *terms;
  Arena *arena;
  Lctrs *result;
  const Term **renamed; // by the variable's index
  size_t renamed_count;
  uint32_t cases, quotients; // of the rule at hand
  const Term *original;      // the part of that rule which a refusal quotes
} Porter;

static const Term *port_term(Porter *porter, const Term *term) {
  term = lowering_term(&porter->lowering, term);
  return term ? substitution_apply_indexed(porter->terms, term, porter->renamed,
                                           porter->renamed_count)
              : NULL;
}

static const Term *port_formula(Porter *porter, const Term *formula) {
  formula = port_term(porter, formula);
  bool plain = formula && porter->dialect->theory != THEORY_CONDITIONALS;
  return plain ? lowering_plain_formula(&porter->lowering, formula) : formula;
}

static bool count_case(Porter *porter) {
  if (++porter->cases > MOST_CASES)
    lowering_refuse(&porter->lowering, "a rule with so many cases", porter->original);
  return !porter->lowering.obstacle;
}

static Rule with_update(const Porter *porter, Rule rule, size_t position, const Term *value) {
  rule.updates.items =
      arena_copy(porter->arena, rule.updates.items, rule.updates.count * sizeof(Binding));
  rule.updates.capacity = rule.updates.count;
  rule.updates.items[position].value = value;
  return rule;
}

static const Term *new_quotient(Porter *porter) {
  for (;;) {
    const char *name = arena_format(porter->arena, "q%u", ++porter->quotients);
    const Term *quotient = term_variable(porter->terms, name, SORT_INTEGER);
    if (!term_list_contains(&porter->result->variables, quotient))
      return quotient;
  }
}

// The quotient q of a by b is the one integer with 0 <= a - b * q < |b|. Lowering has made sure
// that b is not 0 wherever a division is left.
static const Term *name_quotients(Porter *porter, const Term *term, const Term **definitions) {
  TermTable *terms = porter->terms;
  if (!(term->features & TERM_HAS_DIVISION))
    return term;
  const Term *operands[2] = {name_quotients(porter, term->operands[0], definitions), NULL};
  if (term->count == 1)
    return term_rebuild(terms, term, operands);
  operands[1] = name_quotients(porter, term->operands[1], definitions);
  if (term->kind != TERM_DIVIDE && term->kind != TERM_REMAINDER)
    return term_rebuild(terms, term, operands);
  const Term *divisor = operands[1], *quotient = new_quotient(porter);
  const Term *remainder = term_binary(terms, TERM_SUBTRACT, operands[0],
                                      term_binary(terms, TERM_MULTIPLY, divisor, quotient));
  const Term *below = term_binary(terms, TERM_LESS, remainder, divisor);
  if (divisor->kind != TERM_INTEGER || mpz_sgn(divisor->integer) < 0)
    below = formula_or(
        terms, below,
        term_binary(terms, TERM_LESS, remainder, term_unary(terms, TERM_NEGATE, divisor)));
  const Term *natural =
      term_binary(terms, TERM_LESS_EQUAL, term_small_integer(terms, 0), remainder);
  *definitions = formula_and(terms, formula_and(terms, *definitions, natural), below);
  return term->kind == TERM_DIVIDE ? quotient : remainder;
}

static bool divides(const Rule *rule) {
  unsigned features = rule->guard->features;
  for (size_t i = 0; i < rule->updates.count; i++)
    features |= rule->updates.items[i].value->features;
  return features & TERM_HAS_DIVISION;
}

// A formula that is still to be put into a guard, and those after it.
typedef struct Agenda Agenda;
struct Agenda {
  const Term *formula;
  bool negated;
  const Agenda *rest;
};

static void add_conjunctions(Porter *porter, Rule rule, const Agenda *agenda);

static void add_conjunction(Porter *porter, Rule rule) {
  if (!divides(&rule)) {
    if (count_case(porter))
      ARENA_PUSH(porter->arena, &porter->result->rules, rule);
    return;
  }
  const Term *definitions = term_boolean(porter->terms, true);
  porter->quotients = 0;
  rule.guard = name_quotients(porter, rule.guard, &definitions);
  for (size_t i = 0; i < rule.updates.count; i++)
    rule = with_update(porter, rule, i,
                       name_quotients(porter, rule.updates.items[i].value, &definitions));
  add_conjunctions(porter, rule, &(Agenda){definitions, false, NULL});
}

static void add_comparison(Porter *porter, Rule rule, TermKind kind, const Agenda *agenda) {
  const Term *comparison = term_make(porter->terms, kind, agenda->formula->operands, 2);
  rule.guard = formula_and(porter->terms, rule.guard, comparison);
  if (rule.guard->depth > MOST_CASES)
    lowering_refuse(&porter->lowering, "a guard with so many conjuncts", porter->original);
  add_conjunctions(porter, rule, agenda->rest);
}

// Adds the rule once for each disjunct of the agenda's disjunctive normal form.
static void add_conjunctions(Porter *porter, Rule rule, const Agenda *agenda) {
  if (porter->lowering.obstacle)
    return;
  if (!agenda) {
    add_conjunction(porter, rule);
    return;
  }
  const Term *formula = agenda->formula;
  bool negated = agenda->negated;
  if (term_is_comparison(formula)) {
    TermKind kind = negated ? formula_opposite_comparison(formula->kind) : formula->kind;
    add_comparison(porter, rule, kind == TERM_NOT_EQUAL ? TERM_LESS : kind, agenda);
    if (kind == TERM_NOT_EQUAL)
      add_comparison(porter, rule, TERM_GREATER, agenda);
  } else if (formula->kind == TERM_NOT) {
    add_conjunctions(porter, rule, &(Agenda){formula->operands[0], !negated, agenda->rest});
  } else if (!formula->count) {
    if ((formula->kind == TERM_TRUE) != negated)
      add_conjunctions(porter, rule, agenda->rest);
    else
      count_case(porter);
  } else {
    bool both = (formula->kind == TERM_AND) != negated;
    Agenda second = {formula->operands[1], negated, agenda->rest};
    add_conjunctions(porter, rule,
                     &(Agenda){formula->operands[0], negated, both ? &second : agenda->rest});
    if (!both)
      add_conjunctions(porter, rule, &second);
  }
}

// Adds the rule once for each way through the conditionals in its arguments.
static void add_cases(Porter *porter, Rule rule) {
  TermTable *terms = porter->terms;
  Theory theory = porter->dialect->theory;
  for (size_t i = 0; i < rule.updates.count && theory != THEORY_CONDITIONALS; i++) {
    const Term *cases[2];
    const Term *condition = lowering_split(terms, rule.updates.items[i].value, cases);
    if (!condition)
      continue;
    condition = count_case(porter) ? lowering_plain_formula(&porter->lowering, condition) : NULL;
    for (int side = 0; side < 2 && condition; side++) {
      Rule part = with_update(porter, rule, i, cases[side]);
      part.guard = formula_and(terms, rule.guard, side ? formula_not(terms, condition) : condition);
      add_cases(porter, part);
    }
    return;
  }
  Agenda guard = {rule.guard, false, NULL};
  if (theory == THEORY_POLYNOMIAL) {
    rule.guard = term_boolean(terms, true);
    add_conjunctions(porter, rule, &guard);
  } else {
    ARENA_PUSH(porter->arena, &porter->result->rules, rule);
  }
}

static void port_rule(Porter *porter, const Rule *original) {
  Rule rule = {.id = original->id, .from = original->from, .to = original->to};
  porter->cases = 0;
  porter->original = original->updates.count ? original->updates.items[0].value : original->guard;
  rule.guard = port_formula(porter, original->guard);
  for (size_t i = 0; i < original->updates.count; i++) {
    Binding update = original->updates.items[i];
    const Term *value = port_term(porter, update.value);
    ARENA_PUSH(porter->arena, &rule.updates,
               (Binding){porter->renamed[update.variable->index], value});
  }
  if (!porter->lowering.obstacle)
    add_cases(porter, rule);
}

static void rename_variables(Porter *porter, const TermList *variables) {
  porter->renamed_count = term_table_variables(porter->terms)->count;
  porter->renamed = ARENA_ARRAY(porter->arena, const Term *, porter->renamed_count);
  porter->result->variables = portable_names(porter->terms, variables);
  for (size_t i = 0; i < variables->count; i++) {
    porter->renamed[variables->items[i]->index] = porter->result->variables.items[i];
    if (variables->items[i]->sort == SORT_ARRAY)
      lowering_refuse(&porter->lowering, "an array", variables->items[i]);
  }
}

Portable portable_system(const Lctrs *system, const Dialect *dialect) {
  Portable portable = {.system = {.terms = system->terms,
                                  .states = system->states,
                                  .start = system->start,
                                  .end = system->end,
                                  .fail = system->fail}};
  Porter porter = {.dialect = dialect,
                   .lowering = {.terms = system->terms, .literal_bits = dialect->literal_bits},
                   .terms = system->terms,
                   .arena = term_table_arena(system->terms),
                   .result = &portable.system};
  rename_variables(&porter, &system->variables);
  for (size_t i = 0; i < system->rules.count && !porter.lowering.obstacle; i++)
    port_rule(&porter, &system->rules.items[i]);
  if (dialect->has_check)
    portable.system.postcondition = port_formula(&porter, system->postcondition);
  const char *obstacle = porter.lowering.obstacle;
  portable.system.precondition = port_formula(&porter, system->precondition);
  if (dialect->has_goal)
    obstacle = porter.lowering.obstacle;
  if (obstacle)
    portable.refusal = arena_format(porter.arena, "%s cannot express %s", dialect->name, obstacle);
  lowering_free(&porter.lowering);
  return portable;
}

void portable_note_names(Text *out, const Lctrs *original, const Lctrs *portable, const char *open,
                         const char *close) {
  for (size_t i = 0; i < original->variables.count; i++)
    if (original->variables.items[i] != portable->variables.items[i])
      text_format(out, "%s%s stands for %s%s\n", open, portable->variables.items[i]->name,
                  original->variables.items[i]->name, close);
}
