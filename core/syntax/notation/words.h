// The tokens of a text in another notation: the lexer's, with the brackets, keywords and comments
// of other courses recognised. A Words borrows its text and owns its lists.
#pragma once

#include "core/base/vector.h"
#include "core/syntax/lexer.h"

typedef enum {
  ROLE_NONE,
  ROLE_OPEN_ASSERTION, // (| and its like; a brace may open a block as well, so it has no role
  ROLE_CLOSE_ASSERTION,
  ROLE_CONSEQUENCE, // ->>
  ROLE_SKIP,
  ROLE_IF,
  ROLE_THEN,
  ROLE_ELSE,
  ROLE_ELSE_IF,
  ROLE_END_IF,
  ROLE_WHILE,
  ROLE_DO,
  ROLE_END_WHILE,
  ROLE_BEGIN,
  ROLE_END,
  ROLE_INVARIANT,
  ROLE_MEASURE,
  ROLE_ASSERT,
} Role;

typedef struct {
  Span span;
  TokenKind kind : 8; // what it means here: `AND` is TOKEN_AND
  Role role : 8;
  bool starts_line;
  bool respelt;         // the language spells this kind differently
  uint32_t indentation; // of its line
} Word;

typedef struct {
  const char *text;
  VECTOR(Word) list; // ends with several TOKEN_END, so that looking a little ahead is safe
  VECTOR(Token) comments;
  bool loops_are_closed;    // by od, done or end
  bool branches_are_closed; // by fi or end
} Words;

// `text[length]` must be NUL.
void words_read(Words *words, const char *text, size_t length);
void words_free(Words *words);

// Ignores case.
bool word_is(const Words *words, const Word *word, const char *text);

static inline bool word_touches_next(const Word *word) {
  return word[0].span.end == word[1].span.start;
}

static inline bool word_ends_operand(const Word *word) {
  TokenKind kind = word->kind;
  return !word->role && (kind == TOKEN_NAME || kind == TOKEN_INTEGER || kind == TOKEN_TRUE ||
                         kind == TOKEN_FALSE || kind == TOKEN_CLOSE_ROUND ||
                         kind == TOKEN_CLOSE_SQUARE || kind == TOKEN_SUPERSCRIPT);
}

static inline bool word_is_infix(const Word *word) {
  return (token_is_operator(word->kind) && word->kind != TOKEN_NOT) || word->kind == TOKEN_QUESTION;
}
