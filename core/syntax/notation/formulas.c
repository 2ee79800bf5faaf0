#include "core/syntax/notation/formulas.h"

enum { LONGEST_SOUGHT = 64 }; // words, which keeps a search linear

static int bracket_step(const Word *word) {
  TokenKind kind = word->kind;
  return (kind == TOKEN_OPEN_ROUND || kind == TOKEN_OPEN_SQUARE) -
         (kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_SQUARE);
}

// Whether no formula has this word, whatever the brackets around it.
static bool is_outside_formulas(const Word *word) {
  TokenKind kind = word->kind;
  return kind == TOKEN_END || kind == TOKEN_SEMICOLON || kind == TOKEN_OPEN_BRACE ||
         kind == TOKEN_CLOSE_BRACE || kind == TOKEN_AT || (word->role && kind != TOKEN_NAME);
}

const Word *formulas_after_group(const Word *opening) {
  int open = 0;
  for (const Word *word = opening; !is_outside_formulas(word); word++)
    if (!(open += bracket_step(word)))
      return word + 1;
  return NULL;
}

Phrase formulas_unwrapped(Phrase phrase) {
  bool wrapped =
      phrase.first->kind == TOKEN_OPEN_ROUND && formulas_after_group(phrase.first) == phrase.end;
  return wrapped ? (Phrase){phrase.first + 1, phrase.end - 1} : phrase;
}

// Whether the word, outside brackets and after a whole operand, starts something new.
static bool starts_anew(const Word *word) {
  if (word_is_infix(word) || word->kind == TOKEN_COLON || word->kind == TOKEN_DOUBLE_COLON)
    return false;
  bool spaced = !word_touches_next(word - 1);
  if (word->kind == TOKEN_NAME && spaced &&
      (word[1].kind == TOKEN_ASSIGN || word[1].kind == TOKEN_EQUAL))
    return true;
  return word->starts_line || (word->kind == TOKEN_OPEN_SQUARE && spaced);
}

Phrase formulas_read(Converter *converter) {
  const Word *first = converter->word, *word = first;
  int open = 0, questions = 0;
  bool binding = false; // between a quantifier and its body
  for (; !is_outside_formulas(word); word++) {
    TokenKind kind = word->kind;
    bool separates =
        kind == TOKEN_COMMA || kind == TOKEN_DOT || (kind == TOKEN_COLON && !questions);
    bool after_operand = word > first && (word_ends_operand(word - 1) ||
                                          (word[-1].kind == TOKEN_NOT && word->starts_line));
    bool decimal = kind == TOKEN_DOT && word[1].kind == TOKEN_INTEGER && word_touches_next(word);
    if (!open &&
        (bracket_step(word) < 0 || kind == TOKEN_ASSIGN || (separates && !binding && !decimal) ||
         (word->role && word > first) || (after_operand && !binding && starts_anew(word))))
      break;
    open += bracket_step(word);
    questions += (kind == TOKEN_QUESTION) - (kind == TOKEN_COLON && questions);
    binding = kind == TOKEN_FORALL || kind == TOKEN_EXISTS ||
              (binding && (kind == TOKEN_NAME || kind == TOKEN_COMMA));
  }
  converter->word = word;
  if (word == first || open)
    converter_stop(converter,
                   open ? "a bracket is still open here" : "an expression is missing here");
  return (Phrase){first, word};
}

// Up to the closing word; NULL if commands come first.
static const Word *formula_end(const Word *first, TokenKind closing) {
  int open = 0;
  const Word *word = first + (first->kind == TOKEN_DECREASES);
  for (; !is_outside_formulas(word) && (open || word->kind != closing || closing == TOKEN_UNKNOWN);
       word++) {
    if (word->kind == TOKEN_ASSIGN && !open)
      return NULL;
    open += bracket_step(word);
  }
  bool closed =
      closing == TOKEN_UNKNOWN ? word->role == ROLE_CLOSE_ASSERTION : word->kind == closing;
  return closed && word > first ? word : NULL;
}

static Assertion bracketed_assertion(const Word *word) {
  bool doubled = word[0].kind == TOKEN_OPEN_BRACE && word[1].kind == TOKEN_OPEN_BRACE;
  const Word *first = word + 1 + doubled;
  bool braced = word->kind == TOKEN_OPEN_BRACE, square = word->kind == TOKEN_OPEN_SQUARE;
  const Word *end = formula_end(first, braced   ? TOKEN_CLOSE_BRACE
                                       : square ? TOKEN_CLOSE_SQUARE
                                                : TOKEN_UNKNOWN);
  if (!end || (doubled && end[1].kind != TOKEN_CLOSE_BRACE))
    return (Assertion){0};
  Trait trait = doubled  ? TRAIT_DOUBLE_BRACES
                : braced ? TRAIT_BRACES
                : square ? TRAIT_SQUARE_BRACKETS
                         : TRAIT_BANANAS;
  return (Assertion){{first, end}, end + 1 + doubled, ROLE_NONE, trait};
}

// `inv:` and `bd:` say what the formula is for; any other label, such as `pre:`, only names it.
static void take_label(const Converter *converter, Assertion *assertion) {
  const Word *first = assertion->formula.first;
  bool has_colon = first[1].kind == TOKEN_COLON && (first->kind == TOKEN_NAME || first->role);
  bool has_role = first->role == ROLE_INVARIANT || first->role == ROLE_MEASURE;
  if (first + 1 + has_colon >= assertion->formula.end || !(has_colon || has_role))
    return;
  assertion->label = has_role                                   ? first->role
                     : word_is(&converter->words, first, "var") ? ROLE_MEASURE
                                                                : ROLE_NONE;
  assertion->formula.first += 1 + has_colon;
}

Assertion formulas_assertion_at(const Converter *converter, const Word *word) {
  if (word->kind != TOKEN_OPEN_BRACE && word->kind != TOKEN_OPEN_SQUARE &&
      word->role != ROLE_OPEN_ASSERTION)
    return (Assertion){0};
  Assertion assertion = bracketed_assertion(word);
  if (assertion.end)
    take_label(converter, &assertion);
  return assertion;
}

bool formulas_opens_block(const Converter *converter, const Word *word) {
  return word->kind == TOKEN_OPEN_BRACE && !formulas_assertion_at(converter, word).end;
}

static bool same_word(const char *text, const Word *a, const Word *b) {
  size_t length = a->span.end - a->span.start;
  if (a->kind != b->kind || (a->kind != TOKEN_NAME && a->kind != TOKEN_INTEGER))
    return a->kind == b->kind;
  return length == b->span.end - b->span.start &&
         !memcmp(text + a->span.start, text + b->span.start, length);
}

bool formulas_contains(const Converter *converter, Phrase whole, Phrase part) {
  if (part.end - part.first > LONGEST_SOUGHT)
    part.end = part.first + LONGEST_SOUGHT;
  for (const Word *start = whole.first; whole.end - start >= part.end - part.first; start++) {
    const Word *wanted = part.first;
    while (wanted < part.end &&
           same_word(converter->words.text, wanted, start + (wanted - part.first)))
      wanted++;
    if (wanted == part.end)
      return true;
  }
  return false;
}

// Writes the bound names of `forall i j, P` or `∀i: P`, and returns the first word of the body.
static const Word *write_bound_names(const Converter *converter, Text *text, const Word *word,
                                     const Word *end) {
  for (const char *separator = " "; word < end && word->kind == TOKEN_NAME; separator = ", ") {
    text_format(text, "%s%.*s", separator, (int)(word->span.end - word->span.start),
                converter->words.text + word->span.start);
    word++;
    const Word *next = word + (word->kind == TOKEN_COMMA);
    TokenKind after = next[1].kind;
    if (next->kind != TOKEN_NAME ||
        !(after == TOKEN_NAME || after == TOKEN_COMMA || after == TOKEN_DOT ||
          after == TOKEN_COLON || after == TOKEN_DOUBLE_COLON))
      break;
    word = next;
  }
  TokenKind kind = word->kind;
  if (word >= end || (kind != TOKEN_COMMA && kind != TOKEN_DOT && kind != TOKEN_COLON &&
                      kind != TOKEN_DOUBLE_COLON))
    return word;
  text_add(text, " :: ");
  return word + 1;
}

// {T} and {ff}; in a longer formula these would be variables.
static const char *truth_value(const Converter *converter, const Word *word) {
  const Words *words = &converter->words;
  return word_is(words, word, "T") || word_is(words, word, "tt")   ? "true"
         : word_is(words, word, "F") || word_is(words, word, "ff") ? "false"
                                                                   : NULL;
}

const char *formulas_text(Converter *converter, Phrase phrase) {
  Text text = {0};
  for (const Word *word = phrase.first; word < phrase.end;) {
    if (word > phrase.first && (!word_touches_next(word - 1) || word->respelt || word[-1].respelt))
      text_add_char(&text, ' ');
    if (word->respelt)
      text_add(&text, token_spelling(word->kind, SPELLING_ASCII));
    else
      text_add_bytes(&text, converter->words.text + word->span.start,
                     word->span.end - word->span.start);
    bool binds = word->kind == TOKEN_FORALL || word->kind == TOKEN_EXISTS;
    word = binds ? write_bound_names(converter, &text, word + 1, phrase.end) : word + 1;
  }
  return text_move_to_arena(&text, &converter->arena);
}

const char *formulas_claim(Converter *converter, Phrase phrase) {
  const char *value = phrase.end == phrase.first + 1 ? truth_value(converter, phrase.first) : NULL;
  return value ? value : formulas_text(converter, phrase);
}
