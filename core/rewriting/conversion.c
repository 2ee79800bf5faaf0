#include "core/rewriting/conversion.h"

#include "core/logic/formula.h"

// The program is laid out line by line. Each line is a state, and its rules are added with it, so
// rules come in the order of their states. A jump forwards is filled in once its target is reached.
typedef struct {
  const Term *const *loop_guards;
  Arena *arena;
  Lctrs *system;
  StateId *state_before;
  VECTOR(const Command *) rule_commands;
} Converter;

static StateId next_state(const Converter *converter) {
  return (StateId)converter->system->states.count;
}

static StateId add_state(Converter *converter, const char *name) {
  StateId state = next_state(converter);
  if (!name)
    name = arena_format(converter->arena, "state%u", state + 1);
  ARENA_PUSH(converter->arena, &converter->system->states, (StateSymbol){.name = name});
  return state;
}

// Adds a rule from the latest state to the next, and gives its index.
static uint32_t add_rule(Converter *converter, const Command *command, const Term *guard) {
  Lctrs *system = converter->system;
  uint32_t index = (uint32_t)system->rules.count;
  Rule rule = {.id = arena_format(converter->arena, "R%u", index + 1),
               .from = next_state(converter) - 1,
               .to = next_state(converter),
               .guard = guard};
  ARENA_PUSH(converter->arena, &system->rules, rule);
  ARENA_PUSH(converter->arena, &system->states.items[rule.from].rules, index);
  ARENA_PUSH(converter->arena, &converter->rule_commands, command);
  return index;
}

// A line with one rule, which has no guard.
static uint32_t add_line(Converter *converter, const Command *command) {
  add_state(converter, NULL);
  return add_rule(converter, command, term_boolean(converter->system->terms, true));
}

static void aim(Converter *converter, uint32_t rule, StateId target) {
  converter->system->rules.items[rule].to = target;
}

static void convert_block(Converter *converter, const Block *block, const Command *owner);

static void convert_assignment(Converter *converter, const Command *command) {
  uint32_t rule = add_line(converter, command);
  Binding update = {command->assign.target->term, command->assign.update};
  if (update.value != update.variable)
    ARENA_PUSH(converter->arena, &converter->system->rules.items[rule].updates, update);
}

static void convert_branch(Converter *converter, const Command *command) {
  const Term *condition = command->branch.condition->term;
  add_state(converter, NULL);
  add_rule(converter, command, condition);
  uint32_t to_else = add_rule(converter, command, formula_not(converter->system->terms, condition));
  convert_block(converter, &command->branch.then_block, command);
  uint32_t over_else = add_line(converter, command);
  aim(converter, to_else, next_state(converter));
  convert_block(converter, &command->branch.else_block, command);
  add_line(converter, command);
  aim(converter, over_else, next_state(converter));
}

static void convert_loop(Converter *converter, const Command *command) {
  TermTable *terms = converter->system->terms;
  const Term *guard = command->loop.guard->term;
  const Term *known = converter->loop_guards ? converter->loop_guards[command->loop.index]
                                             : term_boolean(terms, true);
  StateId head = add_state(converter, NULL);
  add_rule(converter, command, formula_and(terms, known, guard));
  uint32_t exit =
      add_rule(converter, command, formula_and(terms, known, formula_not(terms, guard)));
  if (known->kind != TERM_TRUE)
    aim(converter, add_rule(converter, command, formula_not(terms, known)), NO_STATE);
  convert_block(converter, &command->loop.body, command);
  aim(converter, add_line(converter, command), head);
  aim(converter, exit, next_state(converter));
}

static void convert_command(Converter *converter, const Command *command) {
  if (command->kind == COMMAND_ASSERT)
    return;
  if (command->broken || command->kind == COMMAND_BROKEN || command->kind == COMMAND_SKIP)
    add_line(converter, command);
  else if (command->kind == COMMAND_ASSIGN)
    convert_assignment(converter, command);
  else if (command->kind == COMMAND_IF)
    convert_branch(converter, command);
  else
    convert_loop(converter, command);
}

static void convert_block(Converter *converter, const Block *block, const Command *owner) {
  StateId first = next_state(converter);
  for (const Command *command = block->first; command; command = command->next) {
    converter->state_before[command->index] = next_state(converter);
    convert_command(converter, command);
  }
  if (owner && next_state(converter) == first)
    add_line(converter, owner); // the `skip` that a block without commands stands for
}

const Conversion *conversion_of(const Program *program, const Term *const *loop_guards) {
  Arena *arena = term_table_arena(program->terms);
  Conversion *conversion = ARENA_NEW(arena, Conversion);
  Lctrs *system = &conversion->system;
  *system = (Lctrs){.terms = program->terms,
                    .variables = program->variables,
                    .precondition = program->malformed ? NULL : tree_precondition(program),
                    .postcondition = program->malformed ? NULL : tree_postcondition(program)};
  Converter converter = {.loop_guards = loop_guards,
                         .arena = arena,
                         .system = system,
                         .state_before = ARENA_ARRAY(arena, StateId, program->commands.count)};
  convert_block(&converter, &program->body, NULL);
  system->end = add_state(&converter, "end");
  system->fail = loop_guards ? add_state(&converter, "fail") : NO_STATE;
  for (uint32_t i = 0; i < system->rules.count; i++)
    if (system->rules.items[i].to == NO_STATE)
      aim(&converter, i, system->fail);
  conversion->state_before = converter.state_before;
  conversion->rule_commands = converter.rule_commands.items;
  return conversion;
}
