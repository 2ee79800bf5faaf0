#include "core/syntax/resolve.h"

#include "core/syntax/arrays.h"
#include "core/syntax/meaning.h"

static void declare_parameters(Scope *scope, Definition *definition, Function *function) {
  Reading *reading = scope->reading;
  TermTable *table = reading->program->terms;
  for (size_t i = 0; i < definition->parameters.count; i++) {
    Expr *parameter = definition->parameters.items[i];
    Symbol *symbol = reading_symbol_at(reading, parameter->span);
    if (symbol->binder)
      meaning_error(scope, "name", parameter->span, "there is already a parameter called `%s`",
                    reading_excerpt(reading, parameter->span));
    symbol->binder = parameter->binder = parameter;
    bool is_array = parameter->head.end > parameter->head.start;
    parameter->term = term_variable(table, symbol->name, is_array ? SORT_ARRAY : SORT_INTEGER);
    if (function)
      ARENA_PUSH(term_table_arena(table), &function->parameters, parameter->term);
  }
}

static void bind_parameters(Reading *reading, const Definition *definition, bool bound) {
  for (size_t i = 0; i < definition->parameters.count; i++) {
    const Expr *parameter = definition->parameters.items[i];
    reading_symbol_at(reading, parameter->span)->binder = bound ? parameter : NULL;
  }
}

// NULL where the name is missing or taken.
static Function *declare_name(Scope *scope, const Definition *definition) {
  Reading *reading = scope->reading;
  if (definition->name.start == definition->name.end)
    return NULL;
  Symbol *symbol = reading_symbol_at(reading, definition->name);
  const char *name = reading_excerpt(reading, definition->name);
  if (reading_built_in(reading, definition->name) != TERM_CALL) {
    meaning_error(scope, "name", definition->name,
                  "`%s` is built in: remove this definition, or give it another name", name);
    return NULL;
  }
  if (symbol->function) {
    Diagnostic *diagnostic =
        meaning_error(scope, "name", definition->name, "`%s` is already defined", name);
    reading_relate(reading, diagnostic, symbol->definition->name, "the first definition");
    return NULL;
  }
  symbol->definition = definition;
  symbol->function = term_table_declare(reading->program->terms, symbol->name,
                                        definition->is_predicate ? SORT_BOOLEAN : SORT_INTEGER);
  return symbol->function;
}

static void declare(Reading *reading, Definition *definition) {
  Scope scope = {reading, definition, .broken = definition->broken};
  Function *function = declare_name(&scope, definition);
  declare_parameters(&scope, definition, function);
  bind_parameters(reading, definition, false);
  definition->function = function;
  definition->broken = scope.broken;
}

static void resolve_measure(Scope *scope, const ExprList *measure) {
  for (size_t i = 0; i < measure->count; i++)
    meaning_of_sort(scope, measure->items[i], SORT_INTEGER);
}

static void define(Reading *reading, Definition *definition) {
  Scope scope = {reading, definition, .broken = definition->broken};
  bind_parameters(reading, definition, true);
  const Term *body = meaning_of_sort(&scope, definition->body,
                                     definition->is_predicate ? SORT_BOOLEAN : SORT_INTEGER);
  resolve_measure(&scope, &definition->measure);
  bind_parameters(reading, definition, false);
  definition->broken = scope.broken;
  if (scope.broken)
    return;
  Function *function = reading_symbol_at(reading, definition->name)->function;
  function->body = body;
  for (size_t i = 0; i < definition->measure.count; i++)
    ARENA_PUSH(term_table_arena(reading->program->terms), &function->measure,
               definition->measure.items[i]->term);
}

static void resolve_assignment(Scope *scope, Command *command) {
  Expr *target = command->assign.target, *index = command->assign.index;
  Sort sort = index ? SORT_ARRAY
              : scope->reading->mentions_arrays
                  ? reading_symbol_at(scope->reading, target->span)->sort
                  : SORT_INTEGER;
  meaning_of_sort(scope, target, sort);
  if (index)
    meaning_of_sort(scope, index, SORT_INTEGER);
  meaning_of_sort(scope, command->assign.value, index ? SORT_INTEGER : sort);
  if (!scope->broken)
    command->assign.update = meaning_of_assignment(scope->reading->program->terms, command);
}

static void resolve_command(Reading *reading, Command *command) {
  Scope scope = {reading, .broken = command->broken};
  switch (command->kind) {
  case COMMAND_ASSERT:
    meaning_of_sort(&scope, command->assertion, SORT_BOOLEAN);
    break;
  case COMMAND_ASSIGN:
    scope.executed = true;
    resolve_assignment(&scope, command);
    break;
  case COMMAND_IF:
    scope.executed = true;
    meaning_of_sort(&scope, command->branch.condition, SORT_BOOLEAN);
    break;
  case COMMAND_WHILE:
    if (command->loop.invariant)
      meaning_of_sort(&scope, command->loop.invariant, SORT_BOOLEAN);
    resolve_measure(&scope, &command->loop.measure);
    scope.executed = true;
    meaning_of_sort(&scope, command->loop.guard, SORT_BOOLEAN);
    break;
  case COMMAND_SKIP:
  case COMMAND_BROKEN:
    break;
  }
  command->broken = scope.broken;
}

void resolve_program(Reading *reading) {
  Program *program = reading->program;
  reading->syntax_errors = program->diagnostics.count;
  // Unreadable text where the definitions go may have been one.
  reading->lost_definition |= program->body.first && program->body.first->kind == COMMAND_BROKEN;
  for (size_t i = 0; i < program->definitions.count; i++)
    declare(reading, &program->definitions.items[i]);
  for (size_t i = 0; i < program->definitions.count; i++)
    define(reading, &program->definitions.items[i]);
  if (reading->mentions_arrays)
    arrays_infer(reading, NULL, SORT_BOOLEAN);
  for (size_t i = 0; i < program->commands.count; i++)
    resolve_command(reading, program->commands.items[i]);
}
