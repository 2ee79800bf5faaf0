#include "core/syntax/notation/words.h"

#include <strings.h>

#include "core/base/memory.h"

enum { LOOK_AHEAD = 4, TAB_COLUMNS = 8 };

typedef struct {
  const char *text;
  TokenKind kind;
  Role role;
} Spelt;

static const Spelt symbols[] = {
    {"(|", TOKEN_UNKNOWN, ROLE_OPEN_ASSERTION},
    {"|)", TOKEN_UNKNOWN, ROLE_CLOSE_ASSERTION},
    {"⦇", TOKEN_UNKNOWN, ROLE_OPEN_ASSERTION},
    {"⦈", TOKEN_UNKNOWN, ROLE_CLOSE_ASSERTION},
    {"⦃", TOKEN_UNKNOWN, ROLE_OPEN_ASSERTION},
    {"⦄", TOKEN_UNKNOWN, ROLE_CLOSE_ASSERTION},
    {"->>", TOKEN_UNKNOWN, ROLE_CONSEQUENCE},
    {"↠", TOKEN_UNKNOWN, ROLE_CONSEQUENCE},
    {"⇓", TOKEN_UNKNOWN, ROLE_CONSEQUENCE},
    {"=/=", TOKEN_NOT_EQUAL, ROLE_NONE},
    {"<=?", TOKEN_LESS_EQUAL, ROLE_NONE},
    {"<?", TOKEN_LESS, ROLE_NONE},
    {"=?", TOKEN_EQUAL, ROLE_NONE},
    {"~=", TOKEN_NOT_EQUAL, ROLE_NONE},
    {"⋆", TOKEN_TIMES, ROLE_NONE},
    {"⊃", TOKEN_IMPLIES, ROLE_NONE},
};

static const Spelt keywords[] = {
    {"and", TOKEN_AND, ROLE_NONE},
    {"or", TOKEN_OR, ROLE_NONE},
    {"not", TOKEN_NOT, ROLE_NONE},
    {"div", TOKEN_DIVIDE, ROLE_NONE},
    {"mod", TOKEN_REMAINDER, ROLE_NONE},
    {"true", TOKEN_TRUE, ROLE_NONE},
    {"false", TOKEN_FALSE, ROLE_NONE},
    {"forall", TOKEN_FORALL, ROLE_NONE},
    {"exists", TOKEN_EXISTS, ROLE_NONE},
    {"skip", TOKEN_SKIP, ROLE_SKIP},
    {"if", TOKEN_IF, ROLE_IF},
    {"ifb", TOKEN_IF, ROLE_IF},
    {"test", TOKEN_IF, ROLE_IF},
    {"else", TOKEN_ELSE, ROLE_ELSE},
    {"while", TOKEN_WHILE, ROLE_WHILE},
    {"decreases", TOKEN_DECREASES, ROLE_MEASURE},
    {"then", TOKEN_NAME, ROLE_THEN},
    {"elif", TOKEN_NAME, ROLE_ELSE_IF},
    {"elsif", TOKEN_NAME, ROLE_ELSE_IF},
    {"elseif", TOKEN_NAME, ROLE_ELSE_IF},
    {"fi", TOKEN_NAME, ROLE_END_IF},
    {"endif", TOKEN_NAME, ROLE_END_IF},
    {"do", TOKEN_NAME, ROLE_DO},
    {"od", TOKEN_NAME, ROLE_END_WHILE},
    {"done", TOKEN_NAME, ROLE_END_WHILE},
    {"endwhile", TOKEN_NAME, ROLE_END_WHILE},
    {"begin", TOKEN_NAME, ROLE_BEGIN},
    {"end", TOKEN_NAME, ROLE_END},
    {"inv", TOKEN_NAME, ROLE_INVARIANT},
    {"invariant", TOKEN_NAME, ROLE_INVARIANT},
    {"bd", TOKEN_NAME, ROLE_MEASURE},
    {"bound", TOKEN_NAME, ROLE_MEASURE},
    {"variant", TOKEN_NAME, ROLE_MEASURE},
    {"assert", TOKEN_NAME, ROLE_ASSERT},
};

bool word_is(const Words *words, const Word *word, const char *text) {
  size_t length = word->span.end - word->span.start;
  return !strncasecmp(words->text + word->span.start, text, length) && !text[length];
}

// The end of the comment that starts at the token, or 0. Those in (* *) nest.
static uint32_t foreign_comment_end(const char *text, Token token) {
  const char *start = text + token.span.start, *at = start + 2;
  if (*start == '#' || (*start == '%' && token.starts_line) ||
      (*start == '-' && !strncmp(start, "-- ", 3)))
    return token.span.start + (uint32_t)strcspn(start, "\r\n");
  if (start[0] != '(' || start[1] != '*')
    return 0;
  for (int open = 1; open && *at; at++) {
    int step = (at[0] == '(' && at[1] == '*') - (at[0] == '*' && at[1] == ')');
    open += step;
    at += step != 0;
  }
  return (uint32_t)(at - text);
}

static void recognise_symbol(const Words *words, Word *word) {
  const char *start = words->text + word->span.start;
  for (size_t i = 0; i < COUNT_OF(symbols); i++)
    if (*start == *symbols[i].text && !strncmp(start, symbols[i].text, strlen(symbols[i].text))) {
      word->span.end = word->span.start + (uint32_t)strlen(symbols[i].text);
      word->kind = symbols[i].kind;
      word->role = symbols[i].role;
      word->respelt = !word->role;
      return;
    }
}

// `end`, `done` and `test` also serve as variables, which their neighbours give away.
static bool is_used_as_variable(const Words *words, const Word *word) {
  bool after_operator = word > words->list.items &&
                        (token_is_operator(word[-1].kind) || word[-1].kind == TOKEN_ASSIGN ||
                         word[-1].kind == TOKEN_OPEN_SQUARE);
  bool after_factorial = after_operator && word - 1 > words->list.items &&
                         word[-1].kind == TOKEN_NOT && word_touches_next(word - 2);
  bool negative_follows =
      word[1].kind == TOKEN_MINUS && word_touches_next(word + 1) && !word_touches_next(word);
  bool is_argument = word[1].kind == TOKEN_COMMA ||
                     (word[1].kind == TOKEN_CLOSE_ROUND && word_is(words, word, "test"));
  return (after_operator && !after_factorial) || is_argument || word[1].kind == TOKEN_ASSIGN ||
         (word_is_infix(word + 1) && !negative_follows) ||
         (word[1].kind == TOKEN_OPEN_SQUARE && word_touches_next(word));
}

static void recognise_keyword(const Words *words, Word *word) {
  char first = (char)(words->text[word->span.start] | 0x20);
  for (size_t i = 0; word->span.end - word->span.start > 1 && i < COUNT_OF(keywords); i++) {
    if (first != *keywords[i].text || !word_is(words, word, keywords[i].text))
      continue;
    bool reserved = word->kind != TOKEN_NAME;
    if (!reserved &&
        (keywords[i].role ? is_used_as_variable(words, word) : word[1].kind == TOKEN_ASSIGN))
      return;
    word->respelt = !reserved && keywords[i].kind != TOKEN_NAME;
    word->kind = keywords[i].kind;
    word->role = keywords[i].role;
    return;
  }
}

// `end if` and `end while` on one line are one closing word; the second half becomes a `;`.
static void join_closing_words(Word *word) {
  bool names_command = word[1].role == ROLE_IF || word[1].role == ROLE_WHILE;
  bool is_all = word[2].starts_line || word[2].kind == TOKEN_SEMICOLON ||
                word[2].kind == TOKEN_END || word[2].kind == TOKEN_OPEN_BRACE || word[2].role;
  if (word->role != ROLE_END || !names_command || word[1].starts_line || !is_all)
    return;
  word->role = word[1].role == ROLE_IF ? ROLE_END_IF : ROLE_END_WHILE;
  word[1].role = ROLE_NONE;
  word[1].kind = TOKEN_SEMICOLON;
}

// Each `end` that no `begin` asks for closes a loop or a branch.
static void find_closed_forms(Words *words) {
  long counts[ROLE_ASSERT + 1] = {0};
  for (size_t i = 0; i < words->list.count; i++)
    counts[words->list.items[i].role]++;
  long spare_ends = counts[ROLE_END] - counts[ROLE_BEGIN];
  words->loops_are_closed = counts[ROLE_END_WHILE] || spare_ends > 0;
  if (!counts[ROLE_END_WHILE])
    spare_ends -= counts[ROLE_DO];
  words->branches_are_closed = counts[ROLE_END_IF] || spare_ends > 0;
}

static uint32_t indentation_before(const char *text, uint32_t offset) {
  uint32_t columns = 0;
  for (; offset && text[offset - 1] != '\n' && text[offset - 1] != '\r'; offset--)
    columns += text[offset - 1] == '\t' ? TAB_COLUMNS : (text[offset - 1] & 0xC0) != 0x80;
  return columns;
}

static void split(Words *words, Lexer lexer) {
  bool starts_line = false;
  uint32_t indentation = 0;
  for (Token token; (token = lexer_next(&lexer)).kind != TOKEN_END;) {
    starts_line |= token.starts_line;
    if (token.starts_line)
      indentation = indentation_before(lexer.text, token.span.start);
    uint32_t comment_end = foreign_comment_end(lexer.text, token);
    if (comment_end)
      lexer.at = token.span.end = comment_end;
    if (comment_end || token.kind == TOKEN_COMMENT) {
      VECTOR_PUSH(&words->comments, token);
      continue;
    }
    Word word = {token.span, token.kind, ROLE_NONE, starts_line, token.lookalike, indentation};
    if (token.kind != TOKEN_NAME && token.kind != TOKEN_INTEGER)
      recognise_symbol(words, &word);
    lexer.at = word.span.end;
    VECTOR_PUSH(&words->list, word);
    starts_line = false;
  }
}

void words_read(Words *words, const char *text, size_t length) {
  *words = (Words){.text = text};
  split(words, lexer_start(text, length));
  size_t count = words->list.count;
  for (int i = 0; i < LOOK_AHEAD; i++)
    VECTOR_PUSH(&words->list,
                (Word){.span = {(uint32_t)length, (uint32_t)length}, .starts_line = true});
  for (size_t i = 0; i < count; i++)
    recognise_keyword(words, &words->list.items[i]);
  for (size_t i = 0; i < count; i++)
    join_closing_words(&words->list.items[i]);
  find_closed_forms(words);
}

void words_free(Words *words) {
  VECTOR_FREE(&words->list);
  VECTOR_FREE(&words->comments);
}
