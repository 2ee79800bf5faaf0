#include "core/invariants/survey.h"

#include "core/base/map.h"
#include "core/logic/substitution.h"

enum { MOST_CONSTANTS = 24, LARGEST_INSPECTED_TERM = 20000 };

const Term *survey_term_of(const Program *program, const Command *command) {
  switch (command->kind) {
  case COMMAND_ASSERT:
    return command->assertion->term;
  case COMMAND_ASSIGN:
    return command->assign.update;
  case COMMAND_IF:
    return command->branch.condition->term;
  case COMMAND_WHILE:
    return command->loop.guard->term;
  default:
    return term_boolean(program->terms, true);
  }
}

static bool varies(const Term *term) {
  return term->features & TERM_HAS_VARIABLE;
}

static bool is_nonlinear_operation(const Term *term) {
  if (term->kind == TERM_MULTIPLY)
    return varies(term->operands[0]) && varies(term->operands[1]);
  if (term->kind == TERM_DIVIDE || term->kind == TERM_REMAINDER)
    return varies(term->operands[1]);
  return term->kind == TERM_POWER && varies(term);
}

bool survey_is_linear(const Term *term) {
  if (term->features & (TERM_HAS_QUANTIFIER | TERM_HAS_CALL | TERM_HAS_ARRAY) ||
      term->size > LARGEST_INSPECTED_TERM || is_nonlinear_operation(term))
    return false;
  for (uint32_t i = 0; i < term->count; i++)
    if (!survey_is_linear(term->operands[i]))
      return false;
  return true;
}

static void inspect(Survey *survey, Arena *arena, const Term *term, Map *seen) {
  if (map_get(seen, term->id))
    return;
  map_put(seen, term->id, term);
  survey->features |= term->features;
  survey->nonlinear |= is_nonlinear_operation(term);
  if (term->kind == TERM_INTEGER && survey->constants.count < MOST_CONSTANTS)
    ARENA_PUSH(arena, &survey->constants, term);
  for (uint32_t i = 0; i < term->count; i++)
    inspect(survey, arena, term->operands[i], seen);
}

// A variable is no input if a command that always runs sets it before anything has read it.
static void find_inputs(Survey *survey, const Program *program, Arena *arena) {
  Map decided = {0};
  TermList read = {0};
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    read.count = 0;
    substitution_free_variables(survey_term_of(program, command), &read);
    for (size_t j = 0; j < read.count; j++) {
      if (!map_get(&decided, read.items[j]->id))
        ARENA_PUSH(arena, &survey->inputs, read.items[j]);
      map_put(&decided, read.items[j]->id, command);
    }
    if (command->kind == COMMAND_ASSIGN && !command->parent)
      map_put(&decided, command->assign.target->term->id, command);
  }
  VECTOR_FREE(&read);
  map_free(&decided);
}

static void find_changing(Survey *survey, const Program *program, Arena *arena) {
  Map seen = {0};
  uint32_t loops_end = 0;
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (command->kind == COMMAND_WHILE && command->span.end > loops_end)
      loops_end = command->span.end;
    if (command->kind != COMMAND_ASSIGN || command->span.start >= loops_end)
      continue;
    const Term *variable = command->assign.target->term;
    if (!map_get(&seen, variable->id))
      ARENA_PUSH(arena, &survey->changing, variable);
    map_put(&seen, variable->id, variable);
  }
  map_free(&seen);
}

Survey survey_of(const Program *program, Arena *arena) {
  Survey survey = {0};
  Map seen = {0};
  for (size_t i = 0; i < program->commands.count; i++)
    inspect(&survey, arena, survey_term_of(program, program->commands.items[i]), &seen);
  for (size_t i = 0; i < program->definitions.count; i++)
    inspect(&survey, arena, program->definitions.items[i].body->term, &seen);
  map_free(&seen);
  find_inputs(&survey, program, arena);
  find_changing(&survey, program, arena);
  return survey;
}
