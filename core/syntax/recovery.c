#include "core/syntax/recovery.h"

#include <strings.h>

#include "core/base/memory.h"
#include "core/syntax/advice.h"
#include "core/syntax/spelling.h"

enum { LONGEST_LOOK_AHEAD = 64 }; // tokens, which keeps recovery linear

void recovery_take_census(Parser *parser) {
  if (parser->census_taken)
    return;
  parser->census_taken = true;
  Lexer lexer = lexer_start(parser->lexer.text, parser->lexer.length);
  for (Token token = lexer_next_code(&lexer), after; token.kind != TOKEN_END; token = after) {
    after = lexer_next_code(&lexer);
    parser->brace_surplus += (token.kind == TOKEN_OPEN_BRACE) - (token.kind == TOKEN_CLOSE_BRACE);
    if (token.kind == TOKEN_NAME && after.kind != TOKEN_OPEN_ROUND)
      reading_symbol_at(parser->reading, token.span)->seen_plain = true;
  }
}

// The kind of the token after a name and the index that it may have.
static TokenKind after_target(Lexer ahead) {
  TokenKind kind = lexer_next_code(&ahead).kind;
  if (kind != TOKEN_OPEN_SQUARE)
    return kind;
  for (int open = 1, seen = 0; open; seen++) {
    if (seen == LONGEST_LOOK_AHEAD)
      return TOKEN_END;
    kind = lexer_next_code(&ahead).kind;
    open += (kind == TOKEN_OPEN_SQUARE) - (kind == TOKEN_CLOSE_SQUARE);
  }
  return lexer_next_code(&ahead).kind;
}

static bool starts_command(TokenKind kind, Lexer rest) {
  switch (kind) {
  case TOKEN_AT:
  case TOKEN_SKIP:
  case TOKEN_IF:
  case TOKEN_WHILE:
  case TOKEN_FUNCTION:
  case TOKEN_PREDICATE:
    return true;
  default:
    return kind == TOKEN_NAME && after_target(rest) == TOKEN_ASSIGN;
  }
}

bool recovery_at_command(const Parser *parser) {
  return starts_command(parser->token.kind, parser->lexer);
}

bool recovery_at_juxtaposed_factor(const Parser *parser) {
  TokenKind next = parser->next;
  if (next != TOKEN_NAME && next != TOKEN_INTEGER && next != TOKEN_OPEN_ROUND &&
      next != TOKEN_FRACTION)
    return false;
  return !parser->token.starts_line && !recovery_at_command(parser);
}

bool recovery_group_goes_on(const Parser *parser) {
  Lexer ahead = parser->lexer;
  for (int open = 1, seen = 0; open; seen++) {
    TokenKind kind = lexer_next_code(&ahead).kind;
    if (seen == LONGEST_LOOK_AHEAD || kind == TOKEN_OPEN_BRACE)
      return false;
    open += (kind == TOKEN_OPEN_ROUND) - (kind == TOKEN_CLOSE_ROUND);
  }
  return token_is_operator(lexer_next_code(&ahead).kind);
}

uint32_t recovery_find_guard(const Parser *parser) {
  Lexer ahead = parser->lexer;
  uint32_t guard = 0, round = 0, square = 0;
  for (Token token = parser->token;; token = lexer_next_code(&ahead)) {
    switch (token.kind) {
    case TOKEN_OPEN_ROUND:
      guard = round++ ? guard : token.span.start;
      break;
    case TOKEN_CLOSE_ROUND:
      round -= round > 0;
      break;
    case TOKEN_OPEN_SQUARE:
      square++;
      break;
    case TOKEN_CLOSE_SQUARE:
      square -= square > 0;
      break;
    case TOKEN_ASSIGN:
      if (!square)
        return guard;
      break;
    case TOKEN_AT:
      if (guard)
        return guard;
      break;
    case TOKEN_END:
    case TOKEN_OPEN_BRACE:
    case TOKEN_CLOSE_BRACE:
    case TOKEN_SEMICOLON:
    case TOKEN_IF:
    case TOKEN_WHILE:
      return guard;
    default:
      if (!round && token_is_operator(token.kind))
        guard = 0;
    }
  }
}

static uint32_t indentation_at(const Parser *parser, uint32_t offset) {
  const Lines *lines = &parser->program->lines;
  uint32_t start = lines->starts.items[lines_line_of(lines, offset)];
  return (uint32_t)strspn(lines->text + start, " \t");
}

bool recovery_block_ends_here(Parser *parser, uint32_t owner_start, const Block *block) {
  if (parser->brace_surplus <= 0)
    return false;
  if (parser->next == TOKEN_ELSE)
    return true;
  if (!parser->token.starts_line || !block->first)
    return false;
  uint32_t outer = indentation_at(parser, owner_start);
  uint32_t here = indentation_at(parser, parser->token.span.start);
  if (parser->next == TOKEN_CLOSE_BRACE)
    return here < outer;
  bool one_line =
      block->first->line == lines_line_of(&parser->program->lines, block->span.start) + 1;
  return here <= outer && recovery_at_command(parser) &&
         (one_line || indentation_at(parser, block->first->span.start) > outer);
}

static bool may_follow(TokenKind keyword, TokenKind next) {
  if (keyword == TOKEN_IF || keyword == TOKEN_WHILE)
    return next == TOKEN_OPEN_ROUND || (keyword == TOKEN_WHILE && next == TOKEN_AT);
  return next == (keyword == TOKEN_SKIP ? TOKEN_SEMICOLON : TOKEN_NAME);
}

void recovery_correct_keyword(Parser *parser) {
  static const TokenKind keywords[] = {TOKEN_WHILE, TOKEN_IF, TOKEN_SKIP, TOKEN_FUNCTION,
                                       TOKEN_PREDICATE};
  if (parser->next != TOKEN_NAME || !strncmp(parser->lexer.text + parser->token.span.end, " :=", 3))
    return;
  TokenKind next = parsing_peek(parser).kind;
  for (size_t i = 0; next != TOKEN_ASSIGN && i < COUNT_OF(keywords); i++) {
    Span span = parser->token.span;
    const char *keyword = token_spelling(keywords[i], SPELLING_ASCII);
    const char *name = may_follow(keywords[i], next) ? reading_excerpt(parser->reading, span) : "";
    if (strlen(name) < 2 || (strcasecmp(name, keyword) != 0 && !spelling_one_apart(name, keyword)))
      continue;
    Diagnostic *diagnostic = parsing_slip(
        parser, "syntax", span, "`%s` is no keyword: is it meant to be `%s`?", name, keyword);
    advice_offer_to_write(parser, diagnostic, span, keyword);
    parser->next = parser->token.kind = keywords[i];
    return;
  }
}

// Passes a brace that has no partner, which is then accounted for.
static bool skip_stray_brace(Parser *parser) {
  TokenKind kind = parser->token.kind;
  int sign = (kind == TOKEN_OPEN_BRACE) - (kind == TOKEN_CLOSE_BRACE);
  if (sign * parser->brace_surplus <= 0)
    return false;
  parser->brace_surplus -= sign;
  parsing_advance(parser);
  return true;
}

static void skip_block(Parser *parser) {
  size_t open = 0;
  do {
    open += parser->token.kind == TOKEN_OPEN_BRACE;
    open -= parser->token.kind == TOKEN_CLOSE_BRACE;
    parsing_advance(parser);
  } while (open && parser->token.kind != TOKEN_END);
}

static bool at_line_with_command(const Parser *parser) {
  return parser->token.starts_line && parser->token.span.start > parser->part_start &&
         recovery_at_command(parser);
}

void recovery_skip_command(Parser *parser) {
  recovery_take_census(parser);
  while (parser->token.kind != TOKEN_END && !at_line_with_command(parser)) {
    TokenKind kind = parser->token.kind;
    if (skip_stray_brace(parser))
      continue;
    if (kind == TOKEN_CLOSE_BRACE && parser->nesting)
      break;
    if (kind == TOKEN_OPEN_BRACE)
      skip_block(parser);
    else
      parsing_advance(parser);
    if (kind == TOKEN_SEMICOLON)
      break;
  }
  parsing_resume(parser);
}

void recovery_skip_head(Parser *parser) {
  recovery_take_census(parser);
  while (parser->token.kind != TOKEN_END && !at_line_with_command(parser)) {
    TokenKind kind = parser->token.kind;
    if (kind == TOKEN_OPEN_BRACE) {
      Lexer ahead = parser->lexer;
      TokenKind first = lexer_next_code(&ahead).kind;
      if (starts_command(first, ahead) || !skip_stray_brace(parser))
        break;
    } else if (kind != TOKEN_CLOSE_BRACE) {
      parsing_advance(parser);
    } else if (!skip_stray_brace(parser)) {
      break;
    }
  }
  parsing_resume(parser);
}
