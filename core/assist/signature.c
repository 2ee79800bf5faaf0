#include "core/assist/signature.h"

#include "core/assist/note.h"
#include "core/assist/place.h"

enum { LONGEST_MEANING = 400 };

static void add_parameter(Arena *arena, Signature *signature, Text *label, const char *name,
                          bool is_array) {
  text_add(label, signature->parameters.count ? ", " : "");
  uint32_t start = (uint32_t)label->length;
  text_format(label, "%s%s", name, is_array ? "[]" : "");
  ARENA_PUSH(arena, &signature->parameters, (Span){start, (uint32_t)label->length});
}

Signature signature_of_built_in(Arena *arena, const BuiltIn *built_in) {
  Signature signature = {.meaning = built_in->meaning};
  Text label = {0};
  text_format(&label, "%s(", built_in->name);
  for (size_t i = 0; i < built_in->count; i++)
    add_parameter(arena, &signature, &label, built_in->parameters[i], false);
  text_add(&label, ")");
  signature.label = text_move_to_arena(&label, arena);
  return signature;
}

// Without its marks, and with single spaces.
static void add_words(Text *out, const Program *program, Span comment) {
  bool block = program->text[comment.start + 1] == '*';
  for (uint32_t at = comment.start + 2; at < comment.end - (block ? 2 : 0); at++) {
    bool space = (unsigned char)program->text[at] <= ' ';
    bool starts_word = at == comment.start + 2 || (unsigned char)program->text[at - 1] <= ' ';
    if (!space && starts_word && out->length)
      text_add_char(out, ' ');
    if (!space)
      text_add_char(out, program->text[at]);
  }
}

static const char *comment_above(Arena *arena, const Program *program, uint32_t offset) {
  const Span *comments = program->comments.items;
  size_t end = place_comments_from(program, offset), first = end;
  while (first && place_starts_line(program, comments[first - 1].start) &&
         place_follows_directly(program, comments[first - 1], offset))
    offset = comments[--first].start;
  Text words = {0};
  for (size_t i = first; i < end && words.length <= LONGEST_MEANING; i++)
    add_words(&words, program, comments[i]);
  note_shorten(&words, LONGEST_MEANING);
  return text_move_to_arena(&words, arena);
}

Signature signature_of_entity(Arena *arena, const Names *names, const Entity *entity) {
  if (entity->kind == ENTITY_BUILT_IN)
    return signature_of_built_in(arena, glossary_built_in(entity->name));
  const Definition *definition = entity->definition;
  if (!definition)
    return (Signature){0};
  Signature signature = {.meaning = comment_above(arena, names->program, definition->span.start)};
  Text label = {0};
  text_format(&label, "%s(", entity->name);
  for (size_t i = 0; i < definition->parameters.count; i++) {
    const Entity *parameter = names_at(names, definition->parameters.items[i]->span.end)->entity;
    add_parameter(arena, &signature, &label, parameter->name, parameter->is_array);
  }
  text_add(&label, ")");
  signature.label = text_move_to_arena(&label, arena);
  return signature;
}

typedef struct {
  const Mention *called; // NULL for a bracket that is no call
  uint32_t commas;
} Bracket;

typedef VECTOR(Bracket) Brackets;

static const Mention *called_by(const Names *names, Token name) {
  const Mention *mention = name.kind == TOKEN_NAME ? names_at(names, name.span.end) : NULL;
  if (!mention || mention->entity->kind == ENTITY_BUILT_IN)
    return mention;
  return mention->entity->definition && !mention_declares(mention) ? mention : NULL;
}

// It reads tokens, since the call that is being typed does not parse yet.
static Brackets open_brackets(Arena *arena, const Names *names, uint32_t offset) {
  Brackets open = {0};
  Lexer lexer = place_lexer(names->program, offset ? offset - 1 : 0);
  Token previous = {.kind = TOKEN_END};
  bool binding = false; // the commas of `forall i, j` part no arguments
  for (Token token; (token = lexer_next_code(&lexer)).kind != TOKEN_END && token.span.end <= offset;
       previous = token) {
    TokenKind kind = token.kind;
    if (kind == TOKEN_OPEN_ROUND || kind == TOKEN_OPEN_SQUARE)
      ARENA_PUSH(arena, &open,
                 (Bracket){kind == TOKEN_OPEN_ROUND ? called_by(names, previous) : NULL, 0});
    else if (open.count && (kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_SQUARE))
      open.count--;
    else if (open.count && kind == TOKEN_COMMA && !binding)
      VECTOR_LAST(&open).commas++;
    else if (kind == TOKEN_SEMICOLON || kind == TOKEN_OPEN_BRACE || kind == TOKEN_CLOSE_BRACE)
      open.count = 0;
    if (kind != TOKEN_NAME && kind != TOKEN_COMMA)
      binding = kind == TOKEN_FORALL || kind == TOKEN_EXISTS;
  }
  return open;
}

Signature signature_at(Arena *arena, const Names *names, uint32_t offset, uint32_t *argument) {
  Brackets open = open_brackets(arena, names, offset);
  while (open.count && !VECTOR_LAST(&open).called)
    open.count--;
  if (!open.count || place_comment(names->program, offset))
    return (Signature){0};
  *argument = VECTOR_LAST(&open).commas;
  return signature_of_entity(arena, names, VECTOR_LAST(&open).called->entity);
}
