// The lexer finds the mentions. The tree then says which of them are local or called, and all
// others are variables.
#include "core/assist/names.h"

#include "core/assist/place.h"
#include "core/base/map.h"
#include "core/syntax/characters.h"

typedef struct {
  Names *names;
  Program *program;
  Map entities; // by key_of()
  Arena scratch;
} Indexer;

size_t names_mentions_from(const Names *names, uint32_t offset) {
  size_t low = 0, high = names->mentions.count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (names->mentions.items[middle].span.end < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

const Mention *names_at(const Names *names, uint32_t offset) {
  size_t index = names_mentions_from(names, offset);
  bool found = index < names->mentions.count && names->mentions.items[index].span.start <= offset;
  return found ? &names->mentions.items[index] : NULL;
}

// NULL unless a name starts at the offset. What error recovery makes up has none.
static Mention *mention_from(const Indexer *indexer, uint32_t start) {
  const Mention *mention = names_at(indexer->names, start);
  return mention && mention->span.start == start ? (Mention *)mention : NULL;
}

// As the parser compares names: with accents joined to their letters.
static const char *spelling_of(Indexer *indexer, Span span) {
  const char *bytes = indexer->program->text + span.start;
  size_t length = span.end - span.start;
  for (size_t i = 0; i < length; i++)
    if (bytes[i] & 0x80)
      return characters_composed(&indexer->scratch, bytes, length);
  return arena_copy_string(&indexer->scratch, bytes, length);
}

// A local name is told from others by `owner`, an offset that belongs to its declaration alone.
static uint64_t key_of(EntityKind kind, const char *name, uint32_t owner) {
  Fingerprint key = fingerprint_add_bytes(fingerprint_start(), name, strlen(name));
  return fingerprint_add_number(key, (uint64_t)kind << 32 | owner).low;
}

static Entity *entity_for(Indexer *indexer, EntityKind kind, Span span, uint32_t owner) {
  const char *name = spelling_of(indexer, span);
  uint64_t key = key_of(kind, name, owner);
  Entity *entity = map_get(&indexer->entities, key);
  if (entity)
    return entity;
  Arena *arena = &indexer->program->arena;
  entity = ARENA_NEW(arena, Entity);
  *entity = (Entity){.kind = kind,
                     .name = arena_copy_string(arena, name, strlen(name)),
                     .declaration = span,
                     .scope = {0, indexer->program->length}};
  map_put(&indexer->entities, key, entity);
  return entity;
}

static Entity *resolve(Indexer *indexer, EntityKind kind, Span span, uint32_t owner) {
  Entity *entity = entity_for(indexer, kind, span, owner);
  Mention *mention = mention_from(indexer, span.start);
  if (mention)
    mention->entity = entity;
  return entity;
}

static void resolve_expression(Indexer *indexer, const Expr *expr) {
  for (uint32_t i = 0; expr->kind == EXPR_QUANTIFIER && i + 1 < expr->count; i++) {
    Span name = expr->operands[i]->span;
    if (expr->operands[i]->kind == EXPR_NAME)
      resolve(indexer, ENTITY_BOUND, name, name.start)->scope = expr->span;
  }
  if (expr->kind == EXPR_NAME && expr->binder) {
    Mention *declaration = mention_from(indexer, expr->binder->span.start);
    mention_from(indexer, expr->span.start)->entity = declaration->entity;
  } else if (expr->kind == EXPR_NAME && expr->term) {
    resolve(indexer, ENTITY_VARIABLE, expr->span, 0)->is_array = expr->term->sort == SORT_ARRAY;
  } else if (expr->kind == EXPR_CALL) {
    resolve(indexer, ENTITY_FUNCTION, expr->head, 0);
  } else if (expr->kind == EXPR_OPERATION &&
             (expr->operation == TERM_ABS || expr->operation == TERM_MIN ||
              expr->operation == TERM_MAX)) {
    resolve(indexer, ENTITY_BUILT_IN, expr->head, 0);
  }
  for (uint32_t i = 0; i < expr->count; i++) {
    bool shares_left = expr->kind == EXPR_CHAIN && i > 0;
    resolve_expression(indexer, shares_left ? expr->operands[i]->operands[1] : expr->operands[i]);
  }
}

static void declare(Indexer *indexer, const Definition *definition) {
  // The name of a definition whose head is broken has an empty span.
  const Mention *name = mention_from(indexer, definition->name.start);
  Entity *function = name ? resolve(indexer, ENTITY_FUNCTION, name->span, 0) : NULL;
  if (function && !function->definition)
    function->definition = definition;
  for (size_t i = 0; i < definition->parameters.count; i++) {
    const Expr *written = definition->parameters.items[i];
    Entity *parameter = resolve(indexer, ENTITY_PARAMETER, written->span, definition->span.start);
    parameter->scope = definition->span;
    parameter->is_array = written->head.end > written->head.start;
  }
}

static void resolve_tree(Indexer *indexer) {
  const Program *program = indexer->program;
  ExprList expressions = {0};
  for (size_t i = 0; i < program->definitions.count; i++) {
    declare(indexer, &program->definitions.items[i]);
    place_expressions_of_definition(&program->definitions.items[i], &expressions);
  }
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    place_expressions_of_command(command, &expressions);
    if (command->kind == COMMAND_ASSIGN && command->assign.target->kind == EXPR_NAME)
      mention_from(indexer, command->assign.target->span.start)->assigned = true;
  }
  for (size_t i = 0; i < expressions.count; i++)
    resolve_expression(indexer, expressions.items[i]);
  VECTOR_FREE(&expressions);
}

// For a name that the tree has lost.
static Entity *likeliest_entity(Indexer *indexer, Span span) {
  const Program *program = indexer->program;
  const char *name = spelling_of(indexer, span);
  const Definition *definition = place_definition(program, span.start);
  Entity *entity = NULL;
  if (program->text[span.end] == '(')
    entity = map_get(&indexer->entities, key_of(ENTITY_FUNCTION, name, 0));
  if (!entity && definition)
    entity = map_get(&indexer->entities, key_of(ENTITY_PARAMETER, name, definition->span.start));
  return entity ? entity : entity_for(indexer, ENTITY_VARIABLE, span, 0);
}

static void count_mention(Indexer *indexer, Mention *mention) {
  if (!mention->entity)
    mention->entity = likeliest_entity(indexer, mention->span);
  Entity *entity = mention->entity;
  if (!entity->mentions++) {
    ARENA_PUSH(&indexer->program->arena, &indexer->names->entities, entity);
    if (entity->kind == ENTITY_VARIABLE)
      entity->declaration = mention->span;
  }
  if (!entity->executed)
    entity->executed = !place_is_annotation(indexer->program, mention->span.start);
}

const Names *names_of(Program *program) {
  Names *names = ARENA_NEW(&program->arena, Names);
  names->program = program;
  Lexer lexer = lexer_start(program->text, program->length);
  for (Token token; (token = lexer_next(&lexer)).kind != TOKEN_END;)
    if (token.kind == TOKEN_NAME)
      ARENA_PUSH(&program->arena, &names->mentions, (Mention){.span = token.span});
  Indexer indexer = {.names = names, .program = program};
  resolve_tree(&indexer);
  for (size_t i = 0; i < names->mentions.count; i++)
    count_mention(&indexer, &names->mentions.items[i]);
  map_free(&indexer.entities);
  arena_free(&indexer.scratch);
  return names;
}

const char *entity_description(const Entity *entity) {
  switch (entity->kind) {
  case ENTITY_VARIABLE:
    if (entity->executed)
      return entity->is_array ? "array" : "variable";
    return entity->is_array ? "logical array" : "logical variable";
  case ENTITY_PARAMETER:
    return "parameter";
  case ENTITY_BOUND:
    return "bound variable";
  case ENTITY_FUNCTION:
    return entity->definition && entity->definition->is_predicate ? "predicate" : "function";
  default:
    return "built-in function";
  }
}
