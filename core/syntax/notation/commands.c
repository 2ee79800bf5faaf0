#include "core/syntax/notation/commands.h"

#include "core/syntax/notation/assignments.h"
#include "core/syntax/notation/branches.h"
#include "core/syntax/notation/loops.h"
#include "core/syntax/notation/rule_names.h"

static void command(Converter *converter, Notes *notes);

// Passes what only separates: semicolons, arrows between assertions, and the numbers of lines.
static void skip_separators(Converter *converter) {
  for (;;) {
    const Word *word = converter->word;
    if (!strncmp(converter->words.text + word->span.start, ";;", 2))
      converter_note(converter, TRAIT_DOUBLE_SEMICOLON);
    if (word->kind == TOKEN_OPEN_ROUND && word[1].kind == TOKEN_INTEGER &&
        word[2].kind == TOKEN_CLOSE_ROUND)
      converter->word += 3;
    else if (word->kind == TOKEN_INTEGER && word->starts_line)
      converter->word += 1 + (word[1].kind == TOKEN_COLON);
    else if (word->kind == TOKEN_SEMICOLON || word->kind == TOKEN_DOT ||
             word->kind == TOKEN_IMPLIES || word->role == ROLE_CONSEQUENCE)
      converter->word++;
    else
      return;
  }
}

static bool loop_comes_next(const Converter *converter) {
  const Word *word = converter->word;
  Assertion other = formulas_assertion_at(converter, word);
  return (other.label ? other.end : word)->role == ROLE_WHILE;
}

static void take_assertion(Converter *converter, Assertion assertion, Notes *notes) {
  const Word *start = converter->word;
  converter->word = assertion.end;
  converter_note(converter, assertion.trait);
  const char *text = assertion.label == ROLE_MEASURE ? formulas_text(converter, assertion.formula)
                                                     : formulas_claim(converter, assertion.formula);
  if (assertion.label == ROLE_MEASURE) {
    notes->measure = text;
    return;
  }
  if (assertion.label == ROLE_INVARIANT)
    notes->invariant = text;
  // An invariant that opens the file is its precondition too.
  if (assertion.label && start > converter->words.list.items && loop_comes_next(converter))
    return;
  converter_start_line(converter, start);
  text_format(&converter->out, "@ %s;", text);
  notes->last = text;
  if (converter->word->role == ROLE_CONSEQUENCE)
    converter->word++;
  rule_names_keep(converter, assertion.trait);
}

static bool accept_assertion(Converter *converter, Notes *notes) {
  Assertion assertion = formulas_assertion_at(converter, converter->word);
  if (assertion.end)
    take_assertion(converter, assertion, notes);
  return assertion.end;
}

static bool at_closing_word(const Converter *converter) {
  TokenKind kind = converter->word->kind;
  Role role = converter->word->role;
  return kind == TOKEN_END || kind == TOKEN_CLOSE_BRACE || kind == TOKEN_CLOSE_ROUND ||
         role == ROLE_ELSE || role == ROLE_ELSE_IF || role == ROLE_END_IF ||
         role == ROLE_END_WHILE || role == ROLE_END;
}

void commands_sequence(Converter *converter, uint32_t indentation, Notes *notes) {
  for (skip_separators(converter);
       !at_closing_word(converter) && converter->word->indentation >= indentation;
       skip_separators(converter))
    if (!accept_assertion(converter, notes))
      command(converter, notes);
}

static bool at_group(const Converter *converter) {
  const Word *word = converter->word;
  return word->role == ROLE_BEGIN || word->kind == TOKEN_OPEN_ROUND ||
         formulas_opens_block(converter, word);
}

// begin ... end, ( ... ) or { ... }
static void group(Converter *converter, Notes *notes) {
  TokenKind opening = converter->word->kind;
  bool by_words = converter_accept_role(converter, ROLE_BEGIN);
  converter->word += !by_words;
  commands_sequence(converter, 0, notes);
  if (by_words ? !converter_accept_role(converter, ROLE_END)
               : !converter_accept_kind(converter, opening == TOKEN_OPEN_BRACE ? TOKEN_CLOSE_BRACE
                                                                               : TOKEN_CLOSE_ROUND))
    converter_stop(converter,
                   by_words ? "an `end` is missing here" : "a closing bracket is missing here");
}

// A body that no word closes: a group, the lines that are indented under `head`, or one command.
static void open_body(Converter *converter, const Word *head, Notes *notes) {
  if (!at_group(converter) && converter->word->starts_line &&
      converter->word->indentation > head->indentation) {
    commands_sequence(converter, head->indentation + 1, notes);
    return;
  }
  const Word *first = converter->word;
  while (accept_assertion(converter, notes))
    skip_separators(converter);
  bool annotated = converter->word != first;
  command(converter, notes);
  // Of two assertions after a command that has one before it, the first still belongs to it.
  const Word *second = formulas_assertion_at(converter, converter->word).end;
  if (annotated && second && formulas_assertion_at(converter, second).end)
    accept_assertion(converter, notes);
}

void commands_body(Converter *converter, const Word *head, BodyStyle style, Notes *notes) {
  converter_open_block(converter);
  if (style == BODY_CLOSED)
    commands_sequence(converter, 0, notes);
  else if (style == BODY_BRACED && converter->word->kind == TOKEN_OPEN_BRACE)
    group(converter, notes);
  else
    open_body(converter, head, notes);
}

const char *commands_condition(Converter *converter, Phrase *phrase) {
  *phrase = formulas_unwrapped(formulas_read(converter));
  return formulas_claim(converter, *phrase);
}

// An assertion or a definition that is already in the language, or an `assert`.
static void copy_statement(Converter *converter) {
  const Word *first = converter->word;
  if (converter_accept_role(converter, ROLE_ASSERT) || converter_accept_kind(converter, TOKEN_AT)) {
    converter_note(converter, first->role ? TRAIT_ASSERT : 0);
    converter->has_native_assertion |= !first->role;
    text_format(&converter->out, "@ %s;",
                formulas_claim(converter, formulas_unwrapped(formulas_read(converter))));
    return;
  }
  while (converter->word->kind != TOKEN_END && converter->word->kind != TOKEN_SEMICOLON)
    converter->word++;
  text_format(&converter->out, "%s;", formulas_text(converter, (Phrase){first, converter->word}));
}

static bool starts_other_loop(const Converter *converter) {
  const Word *word = converter->word;
  bool assigned = word[1].kind == TOKEN_ASSIGN || word[1].kind == TOKEN_EQUAL;
  return word->role == ROLE_DO || (!assigned && (word_is(&converter->words, word, "repeat") ||
                                                 word_is(&converter->words, word, "for")));
}

static void command(Converter *converter, Notes *notes) {
  const Word *word = converter->word;
  if (!converter_enter(converter))
    return;
  if (at_group(converter)) {
    group(converter, notes);
    converter->nesting--;
    return;
  }
  converter_start_line(converter, word);
  if (word->role == ROLE_WHILE)
    loops_convert(converter, *notes);
  else if (word->role == ROLE_IF)
    branches_convert(converter);
  else if (converter_accept_role(converter, ROLE_SKIP))
    text_add(&converter->out, "skip;");
  else if (word->kind == TOKEN_AT || word->role == ROLE_ASSERT || word->kind == TOKEN_FUNCTION ||
           word->kind == TOKEN_PREDICATE)
    copy_statement(converter);
  else if (starts_other_loop(converter))
    converter_stop(converter, "the only loop is `while`");
  else if (word->kind == TOKEN_NAME && !word->role)
    assignments_convert(converter);
  else
    converter_stop(converter, "no command or assertion starts like this");
  if (converter->traits & TRAITS_OF_ASSERTIONS && converter->word->kind == TOKEN_SEMICOLON &&
      converter->word[1].kind == TOKEN_NAME && !converter->word[1].starts_line) {
    converter->word++;
    rule_names_keep(converter, TRAIT_BRACES);
  }
  *notes = (Notes){0};
  converter->nesting--;
}

void commands_convert_file(Converter *converter) {
  commands_sequence(converter, 0, &(Notes){0});
  if (converter->word->kind != TOKEN_END)
    converter_stop(converter, "this closes nothing");
}
