#include "core/syntax/notation/rule_names.h"

static bool is_hyphenated(const Word *word) {
  return (word[1].kind == TOKEN_MINUS && word_touches_next(word) && word_touches_next(word + 1)) ||
         (word[-1].kind == TOKEN_MINUS && word_touches_next(word - 1));
}

static bool is_only_in_programs(const Word *word) {
  TokenKind kind = word->kind;
  bool joins_head_and_body =
      (word->role == ROLE_DO || word->role == ROLE_THEN) && !is_hyphenated(word);
  return kind == TOKEN_ASSIGN || kind == TOKEN_SEMICOLON || kind == TOKEN_OPEN_BRACE ||
         kind == TOKEN_CLOSE_BRACE || kind == TOKEN_AT || word->role == ROLE_OPEN_ASSERTION ||
         joins_head_and_body;
}

static bool starts_assignment(const Word *name) {
  const Word *next = name + 1;
  bool shorthand = token_is_operator(next->kind) && word_touches_next(next) &&
                   (next[1].kind == next->kind || next[1].kind == TOKEN_EQUAL);
  bool parallel = next->kind == TOKEN_COMMA && next[2].kind == TOKEN_EQUAL;
  return !next->starts_line && (parallel || token_is_comparison(next->kind) || shorthand ||
                                (next->kind == TOKEN_OPEN_SQUARE && word_touches_next(name)));
}

// Rules are called "if-statement", "while" or "skip axiom" too, so a keyword alone makes no
// command.
static bool is_rule_name(const Word *first, const Word *end) {
  bool has_condition = false;
  for (const Word *word = first; word < end; word++)
    has_condition |=
        token_is_comparison(word->kind) || word->kind == TOKEN_TRUE || word->kind == TOKEN_FALSE;
  if (first->kind == TOKEN_OPEN_ROUND)
    return !has_condition && end[-1].kind == TOKEN_CLOSE_ROUND;
  if (first->kind == TOKEN_OPEN_SQUARE)
    return !has_condition;
  if (first->role == ROLE_IF || first->role == ROLE_WHILE || first->role == ROLE_INVARIANT ||
      first->role == ROLE_MEASURE)
    return !has_condition;
  if (first->role)
    return !has_condition && first + 1 < end &&
           (is_hyphenated(first) || (first[1].kind == TOKEN_NAME && !first[1].role));
  bool is_word = first->kind == TOKEN_NAME && first->span.end - first->span.start > 1;
  return is_word && !starts_assignment(first);
}

void rule_names_keep(Converter *converter, Trait brackets) {
  const Word *first = converter->word, *end = first;
  // Stopping at the next assertion keeps a long line of them linear.
  while (!end->starts_line && !is_only_in_programs(end) &&
         !(brackets == TRAIT_SQUARE_BRACKETS && end->kind == TOKEN_OPEN_SQUARE))
    end++;
  if (end > first && end->starts_line && is_rule_name(first, end))
    converter_write_label(converter, end);
}
