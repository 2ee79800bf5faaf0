#include "core/assist/renaming.h"

#include "core/assist/glossary.h"
#include "core/syntax/characters.h"
#include "core/syntax/lexer.h"

const char *renaming_obstacle(const Entity *entity) {
  return entity->kind == ENTITY_BUILT_IN ? "a built-in function cannot be renamed" : NULL;
}

static const char *fault_of_spelling(Arena *arena, const Entity *entity, const char *name) {
  size_t length = strlen(name);
  Lexer lexer = lexer_start(name, length);
  Token token = lexer_next(&lexer);
  bool whole = length && token.span.start == 0 && token.span.end == length;
  if (whole && (token_is_keyword(token.kind) || token_is_operator(token.kind)))
    return arena_format(arena, "`%s` is part of the language, and cannot be a name", name);
  if (!whole || token.kind != TOKEN_NAME)
    return arena_format(arena,
                        "`%s` is no name: a name is a letter or `_`, then letters, digits, `_` "
                        "and `'`",
                        name);
  if (entity->kind == ENTITY_FUNCTION && glossary_built_in(name))
    return arena_format(arena, "`%s` is a built-in function", name);
  return NULL;
}

static bool encloses(Span outer, Span inner) {
  return outer.start <= inner.start && inner.end <= outer.end;
}

static bool any_edit_in(const Edits *edits, Span span) {
  size_t low = 0, high = edits->count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (edits->items[middle].span.start < span.start)
      low = middle + 1;
    else
      high = middle;
  }
  return low < edits->count && encloses(span, edits->items[low].span);
}

// `mention` is of another entity that has the new name already. Of two entities with one name, the
// inner captures each mention of the outer in its scope.
static const char *clash_with(Arena *arena, const Names *names, const Entity *entity,
                              const Mention *mention, const Edits *edits) {
  const Entity *other = mention->entity;
  bool is_outer = encloses(other->scope, entity->scope);
  bool is_inner = encloses(entity->scope, other->scope);
  const char *trouble;
  if ((is_outer && is_inner) || entity->kind == ENTITY_FUNCTION || other->kind == ENTITY_FUNCTION)
    trouble = "is taken by";
  else if (is_outer && encloses(entity->scope, mention->span))
    trouble = "would hide";
  else if (is_inner && any_edit_in(edits, other->scope))
    trouble = "would be captured by";
  else
    return NULL;
  return arena_format(arena, "the name `%s` %s the %s on line %u", other->name, trouble,
                      entity_description(other),
                      lines_line_of(&names->program->lines, mention->span.start) + 1);
}

const char *renaming_edits(Arena *arena, const Names *names, const Entity *entity,
                           const char *new_name, Edits *edits) {
  const char *fault = renaming_obstacle(entity);
  if (fault || (fault = fault_of_spelling(arena, entity, new_name)))
    return fault;
  const char *name = characters_composed(arena, new_name, strlen(new_name));
  const Mention *mentions = names->mentions.items;
  for (size_t i = 0; i < names->mentions.count; i++)
    if (mentions[i].entity == entity)
      ARENA_PUSH(arena, edits, (Edit){mentions[i].span, name});
  for (size_t i = 0; !fault && i < names->mentions.count; i++) {
    const Entity *other = mentions[i].entity;
    if (other != entity && other->kind != ENTITY_BUILT_IN && !strcmp(other->name, name))
      fault = clash_with(arena, names, entity, &mentions[i], edits);
  }
  return fault;
}
