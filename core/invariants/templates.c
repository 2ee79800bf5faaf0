#include "core/invariants/templates.h"

#include "core/base/memory.h"
#include "core/invariants/naming.h"
#include "core/invariants/phrasing.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum {
  MOST_APPLICATIONS = 6,
  MOST_VARIED_CLAIMS = 64,
  MOST_COUNTERS = 12,
  MOST_VARIED_VARIABLES = 8
};

static bool is_connective(const Term *term) {
  return term->kind >= TERM_NOT && term->kind <= TERM_IFF;
}

// The forms of bounds.h cover such a comparison and all its variants.
static bool is_plain_comparison(const Term *term) {
  return term_is_comparison(term) && survey_is_linear(term) &&
         !(term->features & TERM_HAS_DIVISION);
}

static void add_both_ways(Study *study, Guesses *guesses, const Term *formula, int cost) {
  guesses_add(guesses, formula, cost);
  guesses_add(guesses, formula_opposite(study->terms, formula), cost);
}

static void add_comparisons(Study *study, Templates *templates, const Term *term, int cost) {
  if (term->size > GUESS_LARGEST || term_is_quantifier(term))
    return;
  if (term_is_comparison(term))
    add_both_ways(study, &templates->comparisons, term, cost);
  if (term->kind == TERM_MIN || term->kind == TERM_MAX)
    add_both_ways(study, &templates->comparisons,
                  term_make(study->terms, TERM_LESS_EQUAL, term->operands, 2), cost);
  for (uint32_t i = 0; i < term->count; i++)
    add_comparisons(study, templates, term->operands[i], cost);
}

static bool is_application(const Term *term) {
  if (term->sort != SORT_INTEGER || !(term->features & TERM_HAS_VARIABLE))
    return false;
  if (term->kind == TERM_POWER || term->kind == TERM_DIVIDE)
    return term->operands[1]->features & TERM_HAS_VARIABLE;
  return term->kind == TERM_CALL || term->kind == TERM_REMAINDER || term->kind == TERM_ABS ||
         term->kind == TERM_MIN || term->kind == TERM_MAX || term->kind == TERM_SELECT;
}

// Under a quantifier only calls count: `b[k] = sum(a, k + 1)` suggests `s = sum(a, i)`.
static void add_applications(Templates *templates, const Term *term, bool quantified) {
  if (is_application(term) && (!quantified || term->kind == TERM_CALL) &&
      templates->applications.count < MOST_APPLICATIONS &&
      !term_list_contains(&templates->applications, term))
    VECTOR_PUSH(&templates->applications, term);
  for (uint32_t i = 0; i < term->count; i++)
    add_applications(templates, term->operands[i], quantified || term_is_quantifier(term));
}

// Plain bounds often say more than a claim that joins linear comparisons, and read better.
static int cost_of_claim(const Term *claim, int if_linear_comparison) {
  if (!survey_is_linear(claim))
    return COST_CLAIM;
  return is_connective(claim) ? COST_BOUND + 4 : if_linear_comparison;
}

// The parts of a claim may hold by themselves, or their opposites may: a search that reports "not
// found" keeps the opposite of what it seeks.
static void add_parts(Study *study, Templates *templates, const Term *formula) {
  for (uint32_t i = 0; is_connective(formula) && i < formula->count; i++) {
    const Term *part = formula->operands[i];
    if (part->kind != TERM_AND && part->kind != TERM_NOT)
      add_both_ways(study, &templates->claims, part, cost_of_claim(part, COST_TEST + 1) + 2);
    add_parts(study, templates, part);
  }
}

static void add_claim(Study *study, Templates *templates, const Term *claim) {
  if (claim->size > GUESS_LARGEST)
    return;
  guesses_add(&templates->claims, claim, cost_of_claim(claim, COST_CLAIM));
  add_parts(study, templates, claim);
  add_comparisons(study, templates, claim, COST_TEST + 3);
  add_applications(templates, claim, false);
}

static void add_claims(Study *study, Templates *templates) {
  const Graph *graph = &study->graph;
  for (size_t i = graph->points.count; i--;)
    for (size_t j = 0; j < graph->points.items[i]->written.count; j++)
      add_claim(study, templates, graph->points.items[i]->written.items[j]);
  for (size_t i = 0; i < graph->passages.count; i++) {
    const Passage *passage = graph->passages.items[i];
    const CutPoint *target = passage->target;
    for (size_t j = 0; target == graph->end && j < target->written.count; j++)
      add_claim(study, templates,
                path_pull_back(&graph->executor, &passage->path, target->written.items[j]));
    // Whether a loop is entered at all, in terms of the state before it.
    if (graph_is_loop(target) && passage->source->index < target->index)
      add_comparisons(
          study, templates,
          path_pull_back(&graph->executor, &passage->path, target->command->loop.guard->term),
          COST_TEST + 2);
  }
  guesses_sort(&templates->claims);
}

// After `v := c * v` or `v := v / c` in a loop, v may be a power of c, or another variable times
// one.
static void add_powers(Study *study, Templates *templates, const Term *variable,
                       const Term *value) {
  if (value->kind != TERM_MULTIPLY && value->kind != TERM_DIVIDE)
    return;
  const Term *base = value->operands[value->operands[0] == variable];
  if (base->kind != TERM_INTEGER || value->operands[value->operands[0] != variable] != variable)
    return;
  TermTable *terms = study->terms;
  const Term *exponent = naming_bound_variable(study->program, 0);
  const Term *natural =
      term_binary(terms, TERM_GREATER_EQUAL, exponent, term_small_integer(terms, 0));
  const Term *power = term_binary(terms, TERM_POWER, base, exponent);
  const TermList *factors = &study->survey.inputs;
  for (size_t i = 0; i <= MINIMUM(factors->count, MOST_COUNTERS); i++) {
    const Term *factor = i ? factors->items[i - 1] : NULL;
    if (factor && (factor->sort != SORT_INTEGER || factor == variable))
      continue;
    const Term *product = factor ? term_binary(terms, TERM_MULTIPLY, factor, power) : power;
    const Term *body =
        formula_and(terms, natural, term_binary(terms, TERM_EQUAL, variable, product));
    guesses_add(&templates->all, term_binary(terms, TERM_EXISTS, exponent, body),
                (study->survey.nonlinear ? COST_PATTERN : COST_FAR_FETCHED) + (factor != NULL));
  }
}

static void add_assignment(Study *study, Templates *templates, const Command *command) {
  const Term *target = command->assign.target->term, *value = command->assign.value->term;
  if (command->assign.index)
    target = term_binary(study->terms, TERM_SELECT, target, command->assign.index->term);
  else if (command->parent)
    add_powers(study, templates, target, value);
  bool is_update = target->kind == TERM_VARIABLE && substitution_occurs_free(target, value);
  add_comparisons(study, templates,
                  is_update ? value : term_binary(study->terms, TERM_EQUAL, target, value),
                  COST_TEST + (command->parent ? 2 : 1));
}

// The same two sides in every order: `r * r < n` suggests `r * r <= n`.
static void add_neighbours(Study *study, Templates *templates, Guess comparison) {
  const Term *const *sides = comparison.formula->operands;
  if (sides[0]->sort != SORT_INTEGER || is_plain_comparison(comparison.formula))
    return;
  TermTable *terms = study->terms;
  int cost = comparison.cost == COST_TEST ? COST_BOUND + 2 : COST_UNUSUAL + 2;
  if (comparison.cost != COST_TEST && comparison.formula->kind <= TERM_NOT_EQUAL)
    cost = COST_FAR_FETCHED + 20;
  for (TermKind kind = TERM_LESS; kind <= TERM_GREATER_EQUAL; kind++)
    guesses_add(&templates->all, term_make(terms, kind, sides, 2), cost);
  const Term *beyond = term_binary(terms, TERM_ADD, sides[1], term_small_integer(terms, 1));
  guesses_add(&templates->all, term_binary(terms, TERM_LESS_EQUAL, sides[0], beyond), cost + 1);
}

// Says of a loop's counter what the claim says of one of its variables.
static void add_variants(Study *study, Templates *templates, Guess claim, const Term *variable) {
  static const int surcharges[] = {0, 8, 8, 14};
  TermTable *terms = study->terms;
  const Term *one = term_small_integer(terms, 1);
  const TermList *counters = &study->survey.changing;
  for (size_t i = 0; i < MINIMUM(counters->count, MOST_COUNTERS); i++) {
    const Term *counter = counters->items[i];
    if (counter->sort != SORT_INTEGER)
      continue;
    const Term *values[] = {counter, term_binary(terms, TERM_SUBTRACT, counter, one),
                            term_binary(terms, TERM_ADD, counter, one),
                            term_binary(terms, TERM_SUBTRACT, variable, counter)};
    for (size_t j = 0; j < COUNT_OF(values) - (counter == variable); j++) {
      const Term *variant = substitution_apply_one(terms, claim.formula, variable, values[j]);
      int cost = claim.cost + COST_VARIANT - COST_CLAIM + surcharges[j];
      if (term_list_contains(counters, variable) ||
          substitution_occurs_free(counter, claim.formula))
        cost += COST_PATTERN - COST_VARIANT;
      guesses_add_variant(&templates->all, j ? phrasing_tidy(&study->ring, variant, 1) : variant,
                          cost, claim.formula);
    }
  }
}

static void vary(Study *study, Templates *templates, Guess claim) {
  if (is_plain_comparison(claim.formula))
    return;
  claim.formula = naming_without_clashes(study->program, claim.formula);
  TermList variables = {0};
  substitution_free_variables(claim.formula, &variables);
  for (size_t i = 0; i < MINIMUM(variables.count, MOST_VARIED_VARIABLES); i++)
    if (variables.items[i]->sort == SORT_INTEGER)
      add_variants(study, templates, claim, variables.items[i]);
  VECTOR_FREE(&variables);
}

static void add_divisibility(Study *study, Templates *templates) {
  TermTable *terms = study->terms;
  const TermList *variables = &study->program->variables;
  size_t count = MINIMUM(variables->count, MOST_COUNTERS);
  for (size_t i = 0; i < count * count; i++) {
    const Term *multiple = variables->items[i / count], *divisor = variables->items[i % count];
    if (multiple == divisor || multiple->sort != SORT_INTEGER || divisor->sort != SORT_INTEGER)
      continue;
    const Term *remainder = term_binary(terms, TERM_REMAINDER, multiple, divisor);
    guesses_add(&templates->all,
                term_binary(terms, TERM_EQUAL, remainder, term_small_integer(terms, 0)),
                COST_PATTERN + 2);
  }
}

Templates templates_of(Study *study) {
  Templates templates = {0};
  add_claims(study, &templates);
  const Program *program = study->program;
  for (size_t i = 0; i < program->commands.count && !deadline_passed(study->deadline); i++) {
    const Command *command = program->commands.items[i];
    if (command->kind == COMMAND_ASSIGN)
      add_assignment(study, &templates, command);
    else if (command->kind != COMMAND_ASSERT)
      add_comparisons(study, &templates, survey_term_of(program, command), COST_TEST);
  }
  guesses_sort(&templates.comparisons);
  for (size_t i = 0; i < templates.claims.count; i++) {
    VECTOR_PUSH(&templates.all, templates.claims.items[i]);
    if (i < MOST_VARIED_CLAIMS)
      vary(study, &templates, templates.claims.items[i]);
  }
  for (size_t i = 0; i < templates.comparisons.count; i++) {
    Guess comparison = templates.comparisons.items[i];
    add_neighbours(study, &templates, comparison);
    if (comparison.formula->kind == TERM_NOT_EQUAL)
      comparison.cost = COST_UNUSUAL;
    VECTOR_PUSH(&templates.all, comparison);
    if (i < MOST_VARIED_CLAIMS)
      vary(study, &templates, comparison);
  }
  if (study->survey.nonlinear && study->survey.features & TERM_HAS_DIVISION)
    add_divisibility(study, &templates);
  guesses_sort(&templates.all);
  return templates;
}

void templates_free(Templates *templates) {
  VECTOR_FREE(&templates->claims);
  VECTOR_FREE(&templates->comparisons);
  VECTOR_FREE(&templates->all);
  VECTOR_FREE(&templates->applications);
}
