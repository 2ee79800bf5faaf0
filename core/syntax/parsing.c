#include "core/syntax/parsing.h"

#include "core/base/limits.h"
#include "core/syntax/advice.h"

// Only operators that have two spellings say which the file prefers.
static void count_spelling(Parser *parser, Token token) {
  const uint64_t two_spellings = 1ULL << TOKEN_FORALL | 1ULL << TOKEN_EXISTS | 1ULL << TOKEN_NOT |
                                 1ULL << TOKEN_IFF | 1ULL << TOKEN_IMPLIES | 1ULL << TOKEN_OR |
                                 1ULL << TOKEN_AND | 1ULL << TOKEN_NOT_EQUAL |
                                 1ULL << TOKEN_LESS_EQUAL | 1ULL << TOKEN_GREATER_EQUAL;
  if (!(two_spellings >> token.kind & 1))
    return;
  bool unicode = parser->lexer.text[token.span.end - 1] & 0x80;
  parser->program->unicode_lead += unicode ? 1 : -1;
}

// Out of line, which keeps parsing_advance() lean.
__attribute__((noinline)) static void pass_comments(Parser *parser) {
  Token *token = &parser->token;
  while (token->kind == TOKEN_COMMENT || token->kind == TOKEN_OPEN_COMMENT) {
    ARENA_PUSH(&parser->program->arena, &parser->program->comments, token->span);
    if (token->kind == TOKEN_OPEN_COMMENT) {
      reading_error(parser->reading, "syntax", (Span){token->span.start, token->span.start + 2},
                    "this comment is never closed: it needs a `*/`");
      parser->shaken = true;
    }
    bool starts_line = token->starts_line;
    lexer_read(&parser->lexer, token);
    token->starts_line |= starts_line;
  }
}

Span parsing_advance(Parser *parser) {
  Token *token = &parser->token;
  if (token->lookalike && !parser->failed)
    advice_on_lookalike(parser);
  count_spelling(parser, *token);
  parser->previous = *token;
  lexer_read(&parser->lexer, token);
  if (token->kind == TOKEN_COMMENT || token->kind == TOKEN_OPEN_COMMENT)
    pass_comments(parser);
  bool at_guard = token->span.start == parser->guard_start && parser->guard_start;
  parser->next = parser->failed || at_guard ? TOKEN_END : token->kind;
  return parser->previous.span;
}

void parsing_start(Parser *parser, Reading *reading, uint32_t offset) {
  Program *program = reading->program;
  *parser = (Parser){
      .reading = reading, .program = program, .lexer = lexer_start(program->text, program->length)};
  parser->lexer.at = offset;
  parsing_advance(parser);
}

void parsing_finish(Parser *parser) {
  bool unicode = parser->program->unicode_lead > 0;
  parser->program->spelling = unicode ? SPELLING_UNICODE : SPELLING_ASCII;
  parser->program->unparsed = parser->program->malformed;

  VECTOR_FREE(&parser->stack);
}

Token parsing_peek(const Parser *parser) {
  Lexer ahead = parser->lexer;
  return lexer_next_code(&ahead);
}

void parsing_resume(Parser *parser) {
  parser->failed = false;
  parser->guard_start = 0;
  parser->next = parser->token.kind;
}

__attribute__((format(printf, 4, 0))) static Diagnostic *
shake(Parser *parser, const char *code, Span span, const char *format, va_list arguments) {
  bool silent = parser->shaken || advice_on_invisible_split(parser);
  parser->shaken = true;
  parser->on_paper = false;
  parser->errors++;
  return silent ? NULL
                : reading_report(parser->reading, SEVERITY_ERROR, code, span, format, arguments);
}

Diagnostic *parsing_slip(Parser *parser, const char *code, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  Diagnostic *diagnostic = shake(parser, code, span, format, arguments);
  va_end(arguments);
  return diagnostic;
}

Diagnostic *parsing_fail(Parser *parser, const char *code, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  Diagnostic *diagnostic = shake(parser, code, span, format, arguments);
  va_end(arguments);
  parser->failed = true;
  parser->next = TOKEN_END;
  return diagnostic;
}

Diagnostic *parsing_fail_expecting(Parser *parser, const char *what) {
  Reading *reading = parser->reading;
  Token token = parser->token;
  if (parser->shaken)
    return parsing_fail(parser, "syntax", token.span, "expected %s", what);
  if (advice_on_unexpected(parser))
    return NULL;
  // What is missing at the end of a line belongs to that line.
  bool line_ended = token.starts_line && token.span.start > parser->part_start;
  if (line_ended || token.kind == TOKEN_END)
    return parsing_fail(parser, "syntax", parser->previous.span, "expected %s after `%s`", what,
                        reading_excerpt(reading, parser->previous.span));
  return parsing_fail(parser, "syntax", token.span, "expected %s, found `%s`", what,
                      reading_excerpt(reading, token.span));
}

bool parsing_open(Parser *parser) {
  if (parser->nesting == LIMIT_NESTING) {
    parsing_fail(parser, "limit", parser->token.span,
                 "brackets and blocks are nested more than %d deep", LIMIT_NESTING);
    return false;
  }
  parser->nesting++;
  parsing_advance(parser);
  return true;
}

void parsing_close(Parser *parser, TokenKind closing, Span opening) {
  parser->nesting--;
  if (parsing_accept(parser, closing))
    return;
  bool round = closing == TOKEN_CLOSE_ROUND;
  Diagnostic *diagnostic = parsing_fail_expecting(parser, round ? "`)`" : "`]`");
  reading_relate(parser->reading, diagnostic, opening, "the bracket that is still open");
  if (parser->token.kind == TOKEN_SEMICOLON || parser->token.kind == TOKEN_OPEN_BRACE)
    reading_offer(parser->reading, diagnostic, round ? "Insert `)`" : "Insert `]`",
                  parsing_gap(parser), round ? ")" : "]");
}
