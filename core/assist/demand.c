#include "core/assist/demand.h"

#include "core/base/limits.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

static const Term *assuming(const Program *program, const Term *known, const Expr *condition,
                            bool outcome) {
  TermTable *terms = program->terms;
  return formula_and(terms, known, outcome ? condition->term : formula_not(terms, condition->term));
}

Demand demand_from_above(const Program *program, const Command *assertion) {
  const Command *cause = assertion->previous ? assertion->previous : assertion->parent;
  if (!cause || cause->broken)
    return (Demand){0};
  if (cause->kind == COMMAND_WHILE)
    return (Demand){assuming(program, tree_invariant(program, cause), cause->loop.guard,
                             cause == assertion->parent),
                    "the rule for `while`"};
  const Command *before = cause->previous;
  if (assertion->previous || !before || before->kind != COMMAND_ASSERT || before->broken)
    return (Demand){0};
  return (Demand){assuming(program, before->assertion->term, cause->branch.condition,
                           assertion == cause->branch.then_block.first),
                  "the rule for `if`"};
}

// The first cut point from `command` on, or else the last command of its block.
static const Command *end_of_run(const Command *command) {
  while (command->next && !tree_is_cut_point(command))
    command = command->next;
  return command;
}

static const Term *before_run(const Program *program, const Command *first, const Term *after) {
  for (const Command *at = first ? end_of_run(first) : NULL; at;
       at = at == first ? NULL : at->previous)
    after = demand_before(program, at, after);
  return after;
}

static const Term *before_branch(const Program *program, const Command *command,
                                 const Term *after) {
  TermTable *terms = program->terms;
  const Term *cases[] = {before_run(program, command->branch.then_block.first, after),
                         before_run(program, command->branch.else_block.first, after)};
  if (!cases[0] || !cases[1] || cases[0] == cases[1])
    return cases[1] ? cases[0] : NULL;
  for (size_t i = 0; i < 2; i++) {
    const Term *taken = assuming(program, term_boolean(terms, true), command->branch.condition, !i);
    if (cases[i]->kind != TERM_TRUE)
      cases[i] = term_binary(terms, TERM_IMPLIES, taken, cases[i]);
  }
  return formula_and(terms, cases[0], cases[1]);
}

const Term *demand_before(const Program *program, const Command *command, const Term *after) {
  if (command->broken || command->kind == COMMAND_BROKEN)
    return NULL;
  if (command->kind == COMMAND_ASSERT)
    return command->assertion->term;
  if (command->kind == COMMAND_WHILE)
    return tree_invariant(program, command);
  const Term *before = after;
  if (command->kind == COMMAND_IF)
    before = before_branch(program, command, after);
  else if (command->kind == COMMAND_ASSIGN && after)
    before = substitution_apply_one(program->terms, after, command->assign.target->term,
                                    command->assign.update);
  bool fits =
      before && before->size <= LIMIT_PRINTED_TERM && before->depth < LIMIT_EXPRESSION_DEPTH;
  return fits ? before : NULL;
}

Demand demand_from_below(const Program *program, const Command *command) {
  static const char *const rules[] = {
      [COMMAND_ASSERT] = "the next assertion",  [COMMAND_ASSIGN] = "the assignment rule",
      [COMMAND_SKIP] = "the rule for `skip`",   [COMMAND_IF] = "the rule for `if`",
      [COMMAND_WHILE] = "the rule for `while`",
  };
  const Command *next = command->next, *parent = command->parent;
  const Term *at_end;
  if (next && tree_is_cut_point(end_of_run(next)))
    at_end = NULL;
  else if (!parent)
    at_end = term_boolean(program->terms, true);
  else if (parent->kind == COMMAND_WHILE)
    at_end = demand_before(program, parent, NULL);
  else
    at_end = demand_from_below(program, parent).formula;
  const Command *cause = next ? next : parent;
  return (Demand){before_run(program, next, at_end),
                  cause ? rules[cause->kind] : "the end of the program"};
}
