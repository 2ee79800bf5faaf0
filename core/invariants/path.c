#include "core/invariants/path.h"

#include "core/base/limits.h"
#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { VALUES_FOR_A_COMMAND = 64, FOLDING_FUEL = 1000 };

Executor path_executor(Program *program, Arena *arena, long budget) {
  size_t count = 0;
  for (size_t i = 0; i < program->variables.count; i++)
    if (program->variables.items[i]->index >= count)
      count = (size_t)program->variables.items[i]->index + 1;
  return (Executor){.program = program, .arena = arena, .variable_count = count, .budget = budget};
}

static const Term **new_values(Executor *executor) {
  executor->budget -= 1 + (long)(executor->variable_count / VALUES_FOR_A_COMMAND);
  executor->exhausted |= executor->budget < 0;
  return ARENA_ARRAY(executor->arena, const Term *, executor->variable_count);
}

Path path_start(Executor *executor) {
  return (Path){term_boolean(executor->program->terms, true), new_values(executor)};
}

const Term *path_pull_back(const Executor *executor, const Path *path, const Term *term) {
  return substitution_apply_indexed(executor->program->terms, term, path->values,
                                    executor->variable_count);
}

static const Term *checked(Executor *executor, const Term *term) {
  executor->exhausted |= term->depth > LIMIT_EXPRESSION_DEPTH;
  return term;
}

// A term without variables becomes a literal, so that a counted loop unrolls into a single path.
static const Term *folded(const Executor *executor, const Term *term) {
  if (term->features & TERM_HAS_VARIABLE || !term->count)
    return term;
  TermTable *terms = executor->program->terms;
  Evaluator evaluator = {.fuel = FOLDING_FUEL};
  Value value;
  value_init(&value);
  if (evaluate_term(&evaluator, term, &(State){0}, &value))
    term = term->sort == SORT_BOOLEAN ? term_boolean(terms, mpz_sgn(value.integer))
                                      : term_integer(terms, value.integer);
  value_free(&value);
  evaluator_free(&evaluator);
  return term;
}

Path path_branch(Executor *executor, const Path *path, const Term *test, bool value) {
  if (executor->exhausted)
    return *path;
  TermTable *terms = executor->program->terms;
  test = folded(executor, path_pull_back(executor, path, test));
  test = value ? test : formula_opposite(terms, test);
  Path branch = {checked(executor, formula_and(terms, path->condition, test)),
                 new_values(executor)};
  memcpy(branch.values, path->values, executor->variable_count * sizeof *branch.values);
  return branch;
}

void path_assign(Executor *executor, Path *path, const Command *assignment) {
  executor->exhausted |= --executor->budget < 0;
  if (executor->exhausted)
    return;
  const Term *value = path_pull_back(executor, path, assignment->assign.update);
  path->values[assignment->assign.target->term->index] = checked(executor, folded(executor, value));
}

void path_merge(Executor *executor, Path *path, const Path *other, const Term *choice) {
  if (executor->exhausted || other->condition->kind == TERM_FALSE)
    return;
  if (path->condition->kind == TERM_FALSE) {
    *path = *other;
    return;
  }
  TermTable *terms = executor->program->terms;
  for (size_t i = 0; i < executor->variable_count; i++) {
    if (path->values[i] == other->values[i])
      continue;
    const Term *variable = term_table_variables(terms)->items[i];
    const Term *chosen = other->values[i] ? other->values[i] : variable;
    const Term *own = path->values[i] ? path->values[i] : variable;
    path->values[i] = checked(executor, term_ternary(terms, TERM_CONDITIONAL, choice, chosen, own));
  }
  path->condition = checked(executor, formula_or(terms, other->condition, path->condition));
}
