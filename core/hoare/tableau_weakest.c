#include "core/hoare/tableau_weakest.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { BYTES_PER_OPERATOR = 4 };

// Adds about the printed length to `bytes`, and gives how deep the parser must nest to read it.
static uint32_t measure(const Term *term, size_t *bytes) {
  if (term->kind == TERM_INTEGER)
    *bytes += mpz_sizeinbase(term->integer, 10);
  else if (term->kind == TERM_VARIABLE)
    *bytes += strlen(term->name);
  else
    *bytes += BYTES_PER_OPERATOR + (term->kind == TERM_CALL ? strlen(term->function->name) : 0);
  bool encloses = print_level(term) == LEVEL_ATOM;
  uint32_t nesting = 0;
  for (uint32_t i = 0; i < term->count; i++) {
    uint32_t inner = measure(term->operands[i], bytes);
    nesting = MAXIMUM(nesting, inner + (encloses || print_needs_brackets(term, i)));
  }
  return nesting;
}

static uint32_t blocks_around(const Command *command) {
  uint32_t count = 0;
  for (; command->parent && count <= LIMIT_NESTING; command = command->parent)
    count++;
  return count;
}

static const char *advice_for(const Command *command) {
  if (command->kind == COMMAND_ASSIGN)
    return "write a shorter assertion before or after this assignment";
  if (command->kind == COMMAND_IF)
    return "write short assertions before and after this `if`";
  return "shorten the formula here, or give its parts names with `predicate`";
}

static const Term *refuse(FormulaBudget *budget, const Command *command, const char *excess) {
  if (budget->refusal)
    return NULL;
  // The last command of a branch only passes on the formula that follows the whole `if`.
  while (!command->next && command->parent && command->parent->kind == COMMAND_IF)
    command = command->parent;
  Program *program = budget->program;
  Span span = command->span;
  span.end = MINIMUM(span.end, lines_span(&program->lines, command->line - 1).end);
  Diagnostics list = {0};
  budget->refusal =
      diagnostic_add(&program->arena, &list, SEVERITY_ERROR, "tableau-too-large", span,
                     "the full tableau would need %s: %s", excess, advice_for(command));
  return NULL;
}

const Term *weakest_admit(FormulaBudget *budget, const Term *formula, const Command *command) {
  Arena *arena = &budget->program->arena;
  if (!formula || budget->bytes > LIMIT_TABLEAU_BYTES)
    return NULL;
  if (formula->size > LIMIT_PRINTED_TERM)
    return refuse(budget, command,
                  arena_format(arena, "a formula of over %d symbols", LIMIT_PRINTED_TERM));
  // Brackets count as levels of an expression too, and the formula may stand inside `command`.
  uint32_t nesting = measure(formula, &budget->bytes);
  if (budget->bytes > LIMIT_TABLEAU_BYTES)
    return refuse(budget, command,
                  arena_format(arena, "over %d MB of assertions", LIMIT_TABLEAU_BYTES >> 20));
  if (formula->depth + nesting >= LIMIT_EXPRESSION_DEPTH ||
      nesting + blocks_around(command) + 1 >= LIMIT_NESTING)
    return refuse(budget, command, "a formula nested too deeply to be read again");
  return formula;
}

typedef struct {
  FormulaBudget *budget;
  WeakestGoals goals;
  const Term **before;
} Pass;

static const Term *through_block(Pass *pass, const Block *block, const Term *after, bool wanted);

static const Term *through_assignment(Pass *pass, const Command *command, const Term *after) {
  if (!after || !command->assign.update)
    return NULL;
  const Term *before = substitution_apply_one(pass->budget->program->terms, after,
                                              command->assign.target->term, command->assign.update);
  return weakest_admit(pass->budget, before, command);
}

static const Term *implication(TermTable *terms, const Term *premise, const Term *conclusion) {
  bool plain = conclusion->kind == TERM_TRUE || premise->kind == TERM_TRUE;
  return plain ? conclusion : term_binary(terms, TERM_IMPLIES, premise, conclusion);
}

static const Term *through_branch(Pass *pass, const Command *command, const Term *after,
                                  bool wanted) {
  TermTable *terms = pass->budget->program->terms;
  const Term *in_else = through_block(pass, &command->branch.else_block, after, wanted);
  const Term *in_then = through_block(pass, &command->branch.then_block, after, wanted);
  const Term *condition = command->branch.condition->term;
  if (!wanted || !in_then || !in_else || !condition)
    return NULL;
  const Term *before = in_then;
  if (in_then != in_else)
    before = formula_and(terms, implication(terms, condition, in_then),
                         implication(terms, formula_not(terms, condition), in_else));
  return weakest_admit(pass->budget, before, command);
}

// Before an `if`, what is known serves as well as what is needed, and does not double in size.
static bool is_wanted(const Pass *pass, const Command *command, bool first_is_wanted) {
  const Command *previous = command->previous;
  if (!previous)
    return first_is_wanted;
  if (previous->kind == COMMAND_ASSERT)
    return !pass->goals.stated;
  return previous->kind != COMMAND_WHILE;
}

static const Term *through_command(Pass *pass, const Command *command, const Term *after,
                                   bool wanted) {
  if (command->broken)
    return NULL;
  switch (command->kind) {
  case COMMAND_ASSERT:
    return pass->goals.stated ? pass->goals.stated[command->index] : after;
  case COMMAND_ASSIGN:
    return through_assignment(pass, command, after);
  case COMMAND_SKIP:
    return weakest_admit(pass->budget, after, command);
  case COMMAND_IF:
    return through_branch(pass, command, after, wanted);
  case COMMAND_WHILE: {
    const Term *invariant = pass->goals.invariants[command->loop.index];
    through_block(pass, &command->loop.body, invariant, false);
    return invariant;
  }
  default:
    return NULL;
  }
}

static const Term *through_block(Pass *pass, const Block *block, const Term *after, bool wanted) {
  for (const Command *command = block->last; command; command = command->previous) {
    after = through_command(pass, command, after, is_wanted(pass, command, wanted));
    pass->before[command->index] = after;
  }
  return after;
}

const Term **weakest_preconditions(FormulaBudget *budget, WeakestGoals goals) {
  Program *program = budget->program;
  Pass pass = {budget, goals, ARENA_ARRAY(&program->arena, const Term *, program->commands.count)};
  through_block(&pass, &program->body, goals.postcondition, false);
  return pass.before;
}
