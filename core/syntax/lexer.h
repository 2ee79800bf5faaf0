// Splits a text into tokens, one at a time. A Lexer borrows its text and owns nothing, so a copy
// of one looks ahead. Every Unicode space and invisible format character counts as space.
#pragma once

#include <stddef.h>

#include "core/logic/print.h"
#include "core/syntax/span.h"

typedef enum {
  TOKEN_END,
  TOKEN_UNKNOWN, // one character that the language does not use
  TOKEN_COMMENT,
  TOKEN_OPEN_COMMENT, // a /* that is never closed, with the rest of the text
  TOKEN_NAME,
  TOKEN_INTEGER,
  TOKEN_FRACTION,    // such as ½; only read to say how to write it
  TOKEN_SUPERSCRIPT, // a run such as ²; likewise

  TOKEN_FUNCTION,
  TOKEN_PREDICATE,
  TOKEN_DECREASES,
  TOKEN_SKIP,
  TOKEN_IF,
  TOKEN_ELSE,
  TOKEN_WHILE,
  TOKEN_TRUE,
  TOKEN_FALSE,
  TOKEN_FORALL,
  TOKEN_EXISTS,

  TOKEN_NOT,
  TOKEN_IFF,
  TOKEN_IMPLIES,
  TOKEN_OR,
  TOKEN_AND,
  TOKEN_EQUAL,
  TOKEN_NOT_EQUAL,
  TOKEN_LESS,
  TOKEN_LESS_EQUAL,
  TOKEN_GREATER,
  TOKEN_GREATER_EQUAL,
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_TIMES,
  TOKEN_DIVIDE,
  TOKEN_REMAINDER,
  TOKEN_POWER,

  TOKEN_QUESTION,
  TOKEN_COLON,
  TOKEN_DOUBLE_COLON,
  TOKEN_DOT,
  TOKEN_ASSIGN,
  TOKEN_AT,
  TOKEN_COMMA,
  TOKEN_SEMICOLON,
  TOKEN_OPEN_ROUND,
  TOKEN_CLOSE_ROUND,
  TOKEN_OPEN_SQUARE,
  TOKEN_CLOSE_SQUARE,
  TOKEN_OPEN_BRACE,
  TOKEN_CLOSE_BRACE,
} TokenKind;

typedef struct {
  Span span;
  TokenKind kind;
  bool starts_line; // only space comes before it on its line
  bool lookalike;   // not a spelling of the language, but clearly meant as `kind`: & for &&
} Token;

typedef struct {
  const char *text;
  uint32_t length, at;
} Lexer;

// `text[length]` must be NUL. Set `at` to the start of any token to read on from there.
static inline Lexer lexer_start(const char *text, size_t length) {
  return (Lexer){text, (uint32_t)length, 0};
}

// After the last token it gives TOKEN_END for ever.
void lexer_read(Lexer *lexer, Token *token);

static inline Token lexer_next(Lexer *lexer) {
  Token token;
  lexer_read(lexer, &token);
  return token;
}

// Passes over comments, which do not count for `starts_line`.
Token lexer_next_code(Lexer *lexer);

// The canonical text of a kind that has a fixed one, else NULL.
const char *token_spelling(TokenKind kind, Spelling spelling);
// What a token that token_is_operator() stands for; `-` is TERM_SUBTRACT.
TermKind token_operation(TokenKind kind);

static inline bool token_is_keyword(TokenKind kind) {
  return kind >= TOKEN_FUNCTION && kind <= TOKEN_EXISTS;
}

static inline bool token_is_operator(TokenKind kind) {
  return kind >= TOKEN_NOT && kind <= TOKEN_POWER;
}

static inline bool token_is_comparison(TokenKind kind) {
  return kind >= TOKEN_EQUAL && kind <= TOKEN_GREATER_EQUAL;
}
