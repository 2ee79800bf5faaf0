#include "core/hoare/interpreter.h"

void run_start(Run *run, const Program *program, const State *input, int64_t fuel) {
  *run = (Run){.program = program, .next = program->body.first, .evaluator = {.fuel = fuel}};
  state_assign(&run->state, input);
  value_init(&run->value);
  value_init(&run->index);
}

void run_free(Run *run) {
  state_free(&run->state);
  evaluator_free(&run->evaluator);
  value_free(&run->value);
  value_free(&run->index);
}

// Goes to what follows the end of one of the command's blocks.
static void end_block(Run *run, const Command *owner) {
  while (owner && owner->kind == COMMAND_IF && !owner->next)
    owner = owner->parent;
  run->returning = owner && owner->kind == COMMAND_WHILE;
  run->next = !owner || run->returning ? owner : owner->next;
}

void run_enter(Run *run, const Command *owner, const Block *block) {
  run->next = block->first;
  run->returning = false;
  if (!run->next)
    end_block(run, owner);
}

void run_leave(Run *run, const Command *command) {
  run->next = command->next;
  run->returning = false;
  if (!run->next)
    end_block(run, command->parent);
}

static bool assign(Run *run, const Command *command) {
  const Expr *index = command->assign.index;
  if (!evaluate_term(&run->evaluator, command->assign.value->term, &run->state, &run->value) ||
      (index && !evaluate_term(&run->evaluator, index->term, &run->state, &run->index)))
    return false;
  Value *target = state_slot(&run->state, command->assign.target->term);
  if (index)
    value_store(target, run->index.integer, run->value.integer);
  else
    value_swap(target, &run->value);
  return true;
}

bool run_step(Run *run) {
  const Command *command = run->next;
  if (command->kind != COMMAND_IF && command->kind != COMMAND_WHILE) {
    if (command->kind == COMMAND_ASSIGN && !assign(run, command))
      return false;
    run_leave(run, command);
    return true;
  }
  const Expr *test = command->kind == COMMAND_IF ? command->branch.condition : command->loop.guard;
  Truth truth = evaluate_formula(&run->evaluator, test->term, &run->state);
  if (truth == TRUTH_UNKNOWN)
    return false;
  if (command->kind == COMMAND_IF)
    run_enter(run, command,
              truth == TRUTH_TRUE ? &command->branch.then_block : &command->branch.else_block);
  else if (truth == TRUTH_TRUE)
    run_enter(run, command, &command->loop.body);
  else
    run_leave(run, command);
  return true;
}

bool run_to_end(Run *run) {
  while (run->next)
    if (!run_step(run))
      return false;
  return true;
}
