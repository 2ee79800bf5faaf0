#include "core/syntax/lexer.h"

#include "core/base/memory.h"
#include "core/syntax/characters.h"

enum { CONTROL_Z = 0x1A };

static const char *const fixed_texts[] = {
    [TOKEN_FUNCTION] = "function",
    [TOKEN_PREDICATE] = "predicate",
    [TOKEN_DECREASES] = "decreases",
    [TOKEN_SKIP] = "skip",
    [TOKEN_IF] = "if",
    [TOKEN_ELSE] = "else",
    [TOKEN_WHILE] = "while",
    [TOKEN_QUESTION] = "?",
    [TOKEN_COLON] = ":",
    [TOKEN_DOUBLE_COLON] = "::",
    [TOKEN_DOT] = ".",
    [TOKEN_ASSIGN] = ":=",
    [TOKEN_AT] = "@",
    [TOKEN_COMMA] = ",",
    [TOKEN_SEMICOLON] = ";",
    [TOKEN_OPEN_ROUND] = "(",
    [TOKEN_CLOSE_ROUND] = ")",
    [TOKEN_OPEN_SQUARE] = "[",
    [TOKEN_CLOSE_SQUARE] = "]",
    [TOKEN_OPEN_BRACE] = "{",
    [TOKEN_CLOSE_BRACE] = "}",
};

static const TermKind operations[] = {
    [TOKEN_TRUE] = TERM_TRUE,
    [TOKEN_FALSE] = TERM_FALSE,
    [TOKEN_FORALL] = TERM_FORALL,
    [TOKEN_EXISTS] = TERM_EXISTS,
    [TOKEN_NOT] = TERM_NOT,
    [TOKEN_IFF] = TERM_IFF,
    [TOKEN_IMPLIES] = TERM_IMPLIES,
    [TOKEN_OR] = TERM_OR,
    [TOKEN_AND] = TERM_AND,
    [TOKEN_EQUAL] = TERM_EQUAL,
    [TOKEN_NOT_EQUAL] = TERM_NOT_EQUAL,
    [TOKEN_LESS] = TERM_LESS,
    [TOKEN_LESS_EQUAL] = TERM_LESS_EQUAL,
    [TOKEN_GREATER] = TERM_GREATER,
    [TOKEN_GREATER_EQUAL] = TERM_GREATER_EQUAL,
    [TOKEN_PLUS] = TERM_ADD,
    [TOKEN_MINUS] = TERM_SUBTRACT,
    [TOKEN_TIMES] = TERM_MULTIPLY,
    [TOKEN_DIVIDE] = TERM_DIVIDE,
    [TOKEN_REMAINDER] = TERM_REMAINDER,
    [TOKEN_POWER] = TERM_POWER,
};

TermKind token_operation(TokenKind kind) {
  return operations[kind];
}

const char *token_spelling(TokenKind kind, Spelling spelling) {
  if (kind >= TOKEN_TRUE && kind <= TOKEN_POWER)
    return print_operator(operations[kind], spelling);
  return fixed_texts[kind];
}

static bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

static bool is_ascii_letter(char byte) {
  return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte == '_';
}

static bool is_ascii(char byte) {
  return (unsigned char)byte < 0x80;
}

static Character character_here(const Lexer *lexer) {
  return character_read(lexer->text + lexer->at, lexer->length - lexer->at);
}

static bool is_ascii_space(char byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == CONTROL_Z;
}

// Returns whether a line ended in the space.
static bool skip_ascii_space(Lexer *lexer) {
  const char *at = lexer->text + lexer->at;
  bool line_ended = false;
  for (at += *at == ' '; *at <= ' ' && is_ascii_space(*at); at++)
    line_ended |= *at == '\n' || *at == '\r';
  lexer->at = (uint32_t)(at - lexer->text);
  return line_ended;
}

// Passes `text` if it comes next.
static inline bool take(Lexer *lexer, const char *text) {
  uint32_t length = 0;
  for (; text[length]; length++)
    if (lexer->text[lexer->at + length] != text[length])
      return false;
  lexer->at += length;
  return true;
}

static TokenKind kind_of_word(const char *word, size_t length) {
  static const struct {
    char text[10];
    uint8_t length;
    TokenKind kind;
  } words[] = {
      {"if", 2, TOKEN_IF},
      {"or", 2, TOKEN_OR},
      {"and", 3, TOKEN_AND},
      {"not", 3, TOKEN_NOT},
      {"div", 3, TOKEN_DIVIDE},
      {"mod", 3, TOKEN_REMAINDER},
      {"else", 4, TOKEN_ELSE},
      {"skip", 4, TOKEN_SKIP},
      {"true", 4, TOKEN_TRUE},
      {"false", 5, TOKEN_FALSE},
      {"while", 5, TOKEN_WHILE},
      {"forall", 6, TOKEN_FORALL},
      {"exists", 6, TOKEN_EXISTS},
      {"function", 8, TOKEN_FUNCTION},
      {"predicate", 9, TOKEN_PREDICATE},
      {"decreases", 9, TOKEN_DECREASES},
  };
  for (size_t i = 0; i < COUNT_OF(words) && words[i].length <= length; i++)
    if (words[i].text[0] == word[0] && words[i].length == length &&
        !memcmp(words[i].text, word, length))
      return words[i].kind;
  return TOKEN_NAME;
}

static inline TokenKind read_word(Lexer *lexer) {
  uint32_t start = lexer->at;
  for (;;) {
    char byte = lexer->text[lexer->at];
    if (is_ascii_letter(byte) || is_digit(byte) || byte == '\'') {
      lexer->at++;
      continue;
    }
    if (is_ascii(byte))
      break;
    Character character = character_here(lexer);
    if (character.class != CHARACTER_LETTER && character.class != CHARACTER_NAME_PART)
      break;
    lexer->at += character.width;
  }
  uint32_t length = lexer->at - start;
  return length == 1 ? TOKEN_NAME : kind_of_word(lexer->text + start, length);
}

static TokenKind read_line_comment(Lexer *lexer) {
  do
    lexer->at += (uint32_t)strcspn(lexer->text + lexer->at, "\r\n");
  while (lexer->at < lexer->length && !lexer->text[lexer->at] && ++lexer->at);
  return TOKEN_COMMENT;
}

static TokenKind read_block_comment(Lexer *lexer) {
  for (; lexer->at < lexer->length; lexer->at++)
    if (take(lexer, "*/"))
      return TOKEN_COMMENT;
  return TOKEN_OPEN_COMMENT;
}

static TokenKind lookalike(Token *token, TokenKind kind) {
  token->lookalike = true;
  return kind;
}

static TokenKind read_after_less(Lexer *lexer, Token *token) {
  if (take(lexer, "==>") || take(lexer, "=>"))
    return TOKEN_IFF;
  if (take(lexer, "->"))
    return lookalike(token, TOKEN_IFF);
  return take(lexer, "=") ? TOKEN_LESS_EQUAL : take(lexer, ">") ? TOKEN_NOT_EQUAL : TOKEN_LESS;
}

static TokenKind read_after_equal(Lexer *lexer, Token *token) {
  if (take(lexer, "=>") || take(lexer, ">"))
    return TOKEN_IMPLIES;
  if (take(lexer, "\u0338")) // ≠ as some systems save it: = and a combining stroke
    return TOKEN_NOT_EQUAL;
  if (take(lexer, "<"))
    return lookalike(token, TOKEN_LESS_EQUAL);
  take(lexer, "=");
  return TOKEN_EQUAL;
}

static TokenKind read_after_slash(Lexer *lexer) {
  if (take(lexer, "/"))
    return read_line_comment(lexer);
  if (take(lexer, "*"))
    return read_block_comment(lexer);
  return take(lexer, "\\") ? TOKEN_AND : TOKEN_DIVIDE;
}

static TokenKind read_symbol(Lexer *lexer, Token *token) {
  static const TokenKind single[128] = {
      ['+'] = TOKEN_PLUS,         ['%'] = TOKEN_REMAINDER,   ['^'] = TOKEN_POWER,
      ['~'] = TOKEN_NOT,          ['?'] = TOKEN_QUESTION,    ['.'] = TOKEN_DOT,
      ['@'] = TOKEN_AT,           [','] = TOKEN_COMMA,       [';'] = TOKEN_SEMICOLON,
      ['('] = TOKEN_OPEN_ROUND,   [')'] = TOKEN_CLOSE_ROUND, ['['] = TOKEN_OPEN_SQUARE,
      [']'] = TOKEN_CLOSE_SQUARE, ['{'] = TOKEN_OPEN_BRACE,  ['}'] = TOKEN_CLOSE_BRACE,
  };
  unsigned char first = (unsigned char)lexer->text[lexer->at++];
  if (single[first])
    return single[first];
  switch (first) {
  case ':':
    if (take(lexer, ":="))
      return lookalike(token, TOKEN_ASSIGN);
    return take(lexer, "=") ? TOKEN_ASSIGN : take(lexer, ":") ? TOKEN_DOUBLE_COLON : TOKEN_COLON;
  case '<':
    return read_after_less(lexer, token);
  case '=':
    return read_after_equal(lexer, token);
  case '>':
    return take(lexer, "=") ? TOKEN_GREATER_EQUAL : TOKEN_GREATER;
  case '!':
    return take(lexer, "=") ? TOKEN_NOT_EQUAL : TOKEN_NOT;
  case '-':
    return take(lexer, ">") ? TOKEN_IMPLIES : TOKEN_MINUS;
  case '*':
    return take(lexer, "*") ? lookalike(token, TOKEN_POWER) : TOKEN_TIMES;
  case '/':
    return read_after_slash(lexer);
  case '\\':
    return take(lexer, "/") ? TOKEN_OR : TOKEN_UNKNOWN;
  case '&':
    return take(lexer, "&") ? TOKEN_AND : lookalike(token, TOKEN_AND);
  case '|': // a single bar may as well mean "divides" or an absolute value
    return take(lexer, "|") ? TOKEN_OR : TOKEN_UNKNOWN;
  default:
    return TOKEN_UNKNOWN;
  }
}

static TokenKind read_beyond_ascii(Lexer *lexer, Token *token, Character character) {
  if (character.class == CHARACTER_LETTER)
    return read_word(lexer);
  lexer->at += character.width;
  if (character.class == CHARACTER_FRACTION)
    return TOKEN_FRACTION;
  if (character.class != CHARACTER_SUPERSCRIPT) {
    character_as_symbol(character.code, token);
    return token->kind;
  }
  while (lexer->at < lexer->length && character_here(lexer).class == CHARACTER_SUPERSCRIPT)
    lexer->at += character_here(lexer).width;
  return TOKEN_SUPERSCRIPT;
}

static TokenKind read_ascii(Lexer *lexer, Token *token) {
  char first = lexer->text[lexer->at];
  if (is_ascii_letter(first))
    return read_word(lexer);
  if (!is_digit(first))
    return lexer->at < lexer->length ? read_symbol(lexer, token) : TOKEN_END;
  while (is_digit(lexer->text[lexer->at]))
    lexer->at++;
  return TOKEN_INTEGER;
}

void lexer_read(Lexer *lexer, Token *token) {
  token->starts_line = lexer->at == 0;
  token->lookalike = false;
  for (;;) {
    token->starts_line |= skip_ascii_space(lexer);
    token->span.start = lexer->at;
    if (is_ascii(lexer->text[lexer->at])) {
      token->kind = read_ascii(lexer, token);
      break;
    }
    Character character = character_here(lexer);
    if (character.class != CHARACTER_SPACE) {
      token->kind = read_beyond_ascii(lexer, token, character);
      break;
    }
    lexer->at += character.width;
  }
  token->span.end = lexer->at;
}

Token lexer_next_code(Lexer *lexer) {
  for (bool starts_line = false;;) {
    Token token = lexer_next(lexer);
    starts_line = token.starts_line |= starts_line;
    if (token.kind != TOKEN_COMMENT)
      return token;
  }
}
