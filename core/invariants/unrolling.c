#include "core/invariants/unrolling.h"

#include "core/invariants/path.h"
#include "core/logic/formula.h"

typedef struct {
  Executor executor;
  unsigned turns;
} Unroller;

static void unroll_block(Unroller *unroller, const Block *block, Path *path);

static void unroll_if(Unroller *unroller, const Command *command, Path *path) {
  Executor *executor = &unroller->executor;
  const Term *test = command->branch.condition->term;
  Path sides[] = {path_branch(executor, path, test, false),
                  path_branch(executor, path, test, true)};
  const Term *entered[] = {sides[0].condition, sides[1].condition};
  unroll_block(unroller, &command->branch.else_block, &sides[0]);
  unroll_block(unroller, &command->branch.then_block, &sides[1]);
  bool every_run_goes_on = sides[0].condition == entered[0] && sides[1].condition == entered[1];
  path_merge(executor, &sides[0], &sides[1], path_pull_back(executor, path, test));
  if (every_run_goes_on)
    sides[0].condition = path->condition;
  *path = sides[0];
}

static void unroll_while(Unroller *unroller, const Command *command, Path *path) {
  Executor *executor = &unroller->executor;
  const Term *guard = command->loop.guard->term;
  Path inside = *path;
  *path = path_branch(executor, &inside, guard, false);
  for (unsigned turns = 0; !executor->exhausted && inside.condition->kind != TERM_FALSE;) {
    const Term *before = inside.condition;
    inside = path_branch(executor, &inside, guard, true);
    if (inside.condition != before && turns++ == unroller->turns)
      break;
    unroll_block(unroller, &command->loop.body, &inside);
    Path leaving = path_branch(executor, &inside, guard, false);
    path_merge(executor, path, &leaving, leaving.condition);
  }
}

static void unroll_block(Unroller *unroller, const Block *block, Path *path) {
  for (const Command *command = block->first; command; command = command->next) {
    if (unroller->executor.exhausted || path->condition->kind == TERM_FALSE)
      return;
    if (command->kind == COMMAND_ASSIGN)
      path_assign(&unroller->executor, path, command);
    else if (command->kind == COMMAND_IF)
      unroll_if(unroller, command, path);
    else if (command->kind == COMMAND_WHILE)
      unroll_while(unroller, command, path);
  }
}

bool unrolling_question(Program *program, unsigned turns, long commands, Question *question) {
  Arena arena = {0};
  Unroller unroller = {path_executor(program, &arena, commands), turns};
  Path path = path_start(&unroller.executor);
  unroll_block(&unroller, &program->body, &path);
  if (!unroller.executor.exhausted) {
    question->hypothesis = formula_and(program->terms, tree_precondition(program), path.condition);
    question->goal = path_pull_back(&unroller.executor, &path, tree_postcondition(program));
  }
  arena_free(&arena);
  return !unroller.executor.exhausted;
}
