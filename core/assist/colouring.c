#include "core/assist/colouring.h"

#include "core/assist/place.h"
#include "core/base/memory.h"

static bool overlaps(Span span, Span range) {
  return span.start < span.end && span.start < range.end && range.start < span.end;
}

static void add_comment(Colouring *colouring, const Lines *lines, Span comment, Span range) {
  uint32_t last = lines_line_of(lines, MINIMUM(comment.end, range.end));
  for (uint32_t i = lines_line_of(lines, MAXIMUM(comment.start, range.start)); i <= last; i++) {
    Span line = lines_span(lines, i);
    Span piece = {MAXIMUM(line.start, comment.start), MINIMUM(line.end, comment.end)};
    if (overlaps(piece, range))
      VECTOR_PUSH(colouring, (ColouredSpan){piece, COLOUR_COMMENT, 0});
  }
}

static void colour_name(ColouredSpan *coloured, const Mention *mention) {
  static const Colour colours[] = {[ENTITY_VARIABLE] = COLOUR_VARIABLE,
                                   [ENTITY_PARAMETER] = COLOUR_PARAMETER,
                                   [ENTITY_BOUND] = COLOUR_PARAMETER,
                                   [ENTITY_FUNCTION] = COLOUR_FUNCTION,
                                   [ENTITY_BUILT_IN] = COLOUR_FUNCTION};
  const Entity *entity = mention->entity;
  coloured->colour = colours[entity->kind];
  bool declares = entity->kind != ENTITY_VARIABLE && mention_declares(mention);
  coloured->shades |= (unsigned)declares << SHADE_DECLARATION |
                      (unsigned)mention->assigned << SHADE_ASSIGNED |
                      (unsigned)entity_is_logical(entity) << SHADE_LOGICAL |
                      (unsigned)(entity->kind == ENTITY_BUILT_IN) << SHADE_BUILT_IN;
}

static bool acts_as_operator(TokenKind kind) {
  return token_is_operator(kind) || kind == TOKEN_AT || kind == TOKEN_ASSIGN ||
         kind == TOKEN_QUESTION || kind == TOKEN_COLON || kind == TOKEN_DOUBLE_COLON;
}

static void add_code(Colouring *colouring, const Names *names, Token token) {
  bool annotation = place_is_annotation(names->program, token.span.start);
  ColouredSpan coloured = {token.span, COLOUR_KEYWORD, (unsigned)annotation << SHADE_ANNOTATION};
  if (token.kind == TOKEN_NAME)
    colour_name(&coloured, names_at(names, token.span.end));
  else if (token.kind == TOKEN_INTEGER)
    coloured.colour = COLOUR_NUMBER;
  else if (acts_as_operator(token.kind))
    coloured.colour = annotation ? COLOUR_LOGIC : COLOUR_OPERATOR;
  else if (!token_is_keyword(token.kind))
    return;
  VECTOR_PUSH(colouring, coloured);
}

Colouring colouring_of(const Names *names, Span range) {
  Colouring colouring = {0};
  Lexer lexer = place_lexer(names->program, range.start);
  for (Token token;
       (token = lexer_next(&lexer)).kind != TOKEN_END && token.span.start < range.end;) {
    if (!overlaps(token.span, range))
      continue;
    if (token.kind == TOKEN_COMMENT || token.kind == TOKEN_OPEN_COMMENT)
      add_comment(&colouring, &names->program->lines, token.span, range);
    else
      add_code(&colouring, names, token);
  }
  return colouring;
}
