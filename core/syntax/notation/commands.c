#include "core/syntax/notation/commands.h"

#include "core/base/limits.h"
#include "core/syntax/notation/assignments.h"
#include "core/syntax/notation/formulas.h"
#include "core/syntax/notation/rule_names.h"

// What the assertions of a sequence say about the loop that may come next, or that it is the body
// of.
typedef struct {
  const char *invariant, *measure; // labelled as such
  const char *last;                // the assertion since which there has been no command
} Notes;

static void command(Converter *converter, Notes *notes);

static bool accept_role(Converter *converter, Role role) {
  const Word *word = converter->word;
  if (word->role != role)
    return false;
  char first = converter->words.text[word->span.start];
  converter->traits |= first >= 'A' && first <= 'Z' ? TRAIT_CAPITALS : 0;
  converter->word++;
  return true;
}

static bool accept_kind(Converter *converter, TokenKind kind) {
  bool found = converter->word->kind == kind;
  converter->word += found;
  return found;
}

// Passes what only separates: semicolons, arrows between assertions, and the numbers of lines.
static void skip_separators(Converter *converter) {
  for (;;) {
    const Word *word = converter->word;
    if (!strncmp(converter->words.text + word->span.start, ";;", 2))
      converter->traits |= TRAIT_DOUBLE_SEMICOLON;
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
  converter->traits |= assertion.trait;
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

// Up to a closing word, or to a line that is indented less than `indentation`.
static void sequence(Converter *converter, uint32_t indentation, Notes *notes) {
  for (skip_separators(converter);
       !at_closing_word(converter) && converter->word->indentation >= indentation;
       skip_separators(converter))
    if (!accept_assertion(converter, notes))
      command(converter, notes);
}

static bool opens_block(const Converter *converter, const Word *word) {
  return word->kind == TOKEN_OPEN_BRACE && !formulas_assertion_at(converter, word).end;
}

static bool at_group(const Converter *converter) {
  const Word *word = converter->word;
  return word->role == ROLE_BEGIN || word->kind == TOKEN_OPEN_ROUND || opens_block(converter, word);
}

// begin ... end, ( ... ) or { ... }
static void group(Converter *converter, Notes *notes) {
  TokenKind opening = converter->word->kind;
  bool by_words = accept_role(converter, ROLE_BEGIN);
  converter->word += !by_words;
  sequence(converter, 0, notes);
  if (by_words ? !accept_role(converter, ROLE_END)
               : !accept_kind(converter,
                              opening == TOKEN_OPEN_BRACE ? TOKEN_CLOSE_BRACE : TOKEN_CLOSE_ROUND))
    converter_stop(converter,
                   by_words ? "an `end` is missing here" : "a closing bracket is missing here");
}

// A body that no word closes: a group, the lines that are indented under `head`, or one command.
static void open_body(Converter *converter, const Word *head, Notes *notes) {
  if (!at_group(converter) && converter->word->starts_line &&
      converter->word->indentation > head->indentation) {
    sequence(converter, head->indentation + 1, notes);
    return;
  }
  while (accept_assertion(converter, notes))
    skip_separators(converter);
  command(converter, notes);
}

typedef enum { BODY_BRACED, BODY_OPEN, BODY_CLOSED } BodyStyle;

static void body(Converter *converter, const Word *head, BodyStyle style, Notes *notes) {
  converter_open_block(converter);
  if (style == BODY_CLOSED)
    sequence(converter, 0, notes);
  else if (style == BODY_BRACED && converter->word->kind == TOKEN_OPEN_BRACE)
    group(converter, notes);
  else
    open_body(converter, head, notes);
}

static bool enter(Converter *converter) {
  if (converter->nesting == LIMIT_NESTING)
    converter_stop(converter, "the commands are nested too deeply");
  converter->nesting += !converter->obstacle;
  return !converter->obstacle;
}

static const char *condition(Converter *converter, Phrase *phrase) {
  *phrase = formulas_unwrapped(formulas_read(converter));
  return formulas_claim(converter, *phrase);
}

// Assertions between a branch and its `else` belong to the branch.
static void finish_branch(Converter *converter, Notes *notes) {
  const Word *word = converter->word;
  for (const Word *next; (next = word->kind == TOKEN_SEMICOLON || word->role == ROLE_CONSEQUENCE
                                     ? word + 1
                                     : formulas_assertion_at(converter, word).end);)
    word = next;
  if (word->role == ROLE_ELSE || word->role == ROLE_ELSE_IF)
    sequence(converter, 0, notes);
}

// From the condition to the end of the last branch.
static BodyStyle branches(Converter *converter, const Word *head) {
  Phrase phrase;
  text_format(&converter->out, "if (%s)", condition(converter, &phrase));
  BodyStyle style = BODY_BRACED;
  if (accept_role(converter, ROLE_THEN)) {
    converter->traits |= TRAIT_THEN;
    style = converter->words.branches_are_closed ? BODY_CLOSED : BODY_OPEN;
  } else if (accept_kind(converter, TOKEN_COLON)) {
    style = BODY_OPEN;
  }
  Notes notes = {0};
  body(converter, style == BODY_OPEN ? converter->word - 1 : head, style, &notes);
  finish_branch(converter, &notes);
  const Word *otherwise = converter->word;
  bool belongs = style != BODY_OPEN || otherwise->indentation >= head->indentation;
  bool has_else =
      belongs && (accept_role(converter, ROLE_ELSE) || accept_role(converter, ROLE_ELSE_IF));
  converter_close_block(converter);
  if (!has_else)
    return style;
  text_add(&converter->out, " else");
  accept_kind(converter, TOKEN_COLON);
  bool chained =
      style != BODY_CLOSED && !converter->word->starts_line && accept_role(converter, ROLE_IF);
  if (chained || otherwise->role == ROLE_ELSE_IF) {
    text_add_char(&converter->out, ' ');
    if (enter(converter)) {
      branches(converter, otherwise);
      converter->nesting--;
    }
  } else {
    body(converter, otherwise, style, &(Notes){0});
    converter_close_block(converter);
  }
  return style;
}

static void if_command(Converter *converter) {
  const Word *head = converter->word;
  accept_role(converter, ROLE_IF);
  if (branches(converter, head) == BODY_CLOSED && !accept_role(converter, ROLE_END_IF) &&
      !accept_role(converter, ROLE_END))
    converter_stop(converter, "a `fi` or `end` is missing here");
}

// `invariant P`, `variant { t }` or `{inv: P}` in a loop's head.
static bool accept_clause(Converter *converter, Notes *notes) {
  Assertion assertion = formulas_assertion_at(converter, converter->word);
  Role role = assertion.end ? assertion.label : converter->word->role;
  if (assertion.end && !role && converter->word[-1].role != ROLE_DO &&
      (assertion.end->role == ROLE_DO || opens_block(converter, assertion.end)))
    role = ROLE_INVARIANT;
  if (role != ROLE_INVARIANT && role != ROLE_MEASURE)
    return false;
  if (!assertion.end) {
    converter->traits |= role == ROLE_INVARIANT ? TRAIT_INVARIANT_CLAUSE : 0;
    converter->word += 1 + (converter->word[1].kind == TOKEN_COLON);
    assertion = formulas_assertion_at(converter, converter->word);
  }
  converter->word = assertion.end ? assertion.end : converter->word;
  converter->traits |= assertion.trait;
  Phrase phrase = assertion.end ? assertion.formula : formulas_read(converter);
  while (!assertion.end && role == ROLE_MEASURE && accept_kind(converter, TOKEN_COMMA))
    phrase.end = formulas_read(converter).end;
  accept_kind(converter, TOKEN_SEMICOLON);
  const char *text =
      role == ROLE_MEASURE ? formulas_text(converter, phrase) : formulas_claim(converter, phrase);
  const char **note = role == ROLE_MEASURE ? &notes->measure : &notes->invariant;
  *note = *note ? arena_format(&converter->arena, role == ROLE_MEASURE ? "%s, %s" : "(%s) && (%s)",
                               *note, text)
                : text;
  return true;
}

// Gordon and Winskel write the invariant after `do`, and Gordon the variant after that. There an
// assertion that repeats the guard is rather the body's precondition.
static void accept_annotation(Converter *converter, Phrase guard, Notes *notes) {
  Assertion assertion = formulas_assertion_at(converter, converter->word);
  if (!assertion.end || notes->invariant ||
      (notes->last && formulas_contains(converter, assertion.formula, guard)))
    return;
  notes->invariant = formulas_claim(converter, assertion.formula);
  converter->traits |= assertion.trait;
  converter->word = assertion.end;
  Assertion variant = formulas_assertion_at(converter, converter->word);
  if (variant.trait == TRAIT_SQUARE_BRACKETS && assertion.trait != TRAIT_SQUARE_BRACKETS) {
    notes->measure = formulas_text(converter, variant.formula);
    converter->word = variant.end;
  }
}

static void close_loop(Converter *converter) {
  const Word *word = converter->word;
  if (accept_role(converter, ROLE_END_WHILE) || accept_role(converter, ROLE_END))
    converter->traits |= word_is(&converter->words, word, "od")     ? TRAIT_DO_OD
                         : word_is(&converter->words, word, "done") ? TRAIT_DO_DONE
                                                                    : TRAIT_DO_END;
  else
    converter_stop(converter, "an `od`, `done` or `end` is missing here");
}

// A head that is already in the language, `@ P decreases t (guard)`, is copied.
static void copy_head(Converter *converter) {
  const Word *first = converter->word;
  while (converter->word->kind != TOKEN_END && converter->word->kind != TOKEN_OPEN_BRACE &&
         converter->word->role != ROLE_DO)
    converter->word++;
  converter->has_native_assertion = true;
  text_format(&converter->out, " %s", formulas_text(converter, (Phrase){first, converter->word}));
}

static void insert_annotations(Converter *converter, size_t offset, const char *invariant,
                               const char *measure) {
  const char *text = arena_format(&converter->arena, "%s%s%s%s", invariant ? " @ " : "",
                                  invariant ? invariant : "", measure ? " decreases " : "",
                                  measure ? measure : "");
  text_replace(&converter->out, offset, offset, text, strlen(text));
}

static void while_command(Converter *converter, Notes notes) {
  const Word *head = converter->word;
  accept_role(converter, ROLE_WHILE);
  text_add(&converter->out, "while");
  size_t after_keyword = converter->out.length;
  Phrase guard = {head, head};
  bool native = converter->word->kind == TOKEN_AT || converter->word->kind == TOKEN_DECREASES;
  if (native)
    copy_head(converter);
  else
    text_format(&converter->out, " (%s)", condition(converter, &guard));
  while (accept_clause(converter, &notes))
    continue;
  BodyStyle style = accept_kind(converter, TOKEN_COLON) ? BODY_OPEN : BODY_BRACED;
  if (accept_role(converter, ROLE_DO)) {
    style = converter->words.loops_are_closed ? BODY_CLOSED : BODY_OPEN;
    converter->traits |= style == BODY_OPEN ? TRAIT_DO : 0;
    while (accept_clause(converter, &notes))
      continue;
    if (!native && style == BODY_OPEN)
      accept_annotation(converter, guard, &notes);
  }
  const char *first = NULL;
  Assertion opening = formulas_assertion_at(converter, converter->word);
  if (style == BODY_CLOSED && opening.end && !formulas_contains(converter, opening.formula, guard))
    first = formulas_claim(converter, opening.formula);
  Notes inside = {0};
  body(converter, head, style, &inside);
  if (style == BODY_CLOSED)
    close_loop(converter);
  converter_close_block(converter);
  const char *invariant = notes.invariant ? notes.invariant
                          : notes.last    ? notes.last
                          : inside.last   ? inside.last
                                          : first;
  if (!native)
    insert_annotations(converter, after_keyword, invariant, notes.measure);
}

// An assertion or a definition that is already in the language, or an `assert`.
static void copy_statement(Converter *converter) {
  const Word *first = converter->word;
  if (accept_role(converter, ROLE_ASSERT) || accept_kind(converter, TOKEN_AT)) {
    converter->traits |= first->role ? TRAIT_ASSERT : 0;
    converter->has_native_assertion |= !first->role;
    text_format(&converter->out, "@ %s;",
                formulas_claim(converter, formulas_unwrapped(formulas_read(converter))));
    return;
  }
  while (converter->word->kind != TOKEN_END && converter->word->kind != TOKEN_SEMICOLON)
    converter->word++;
  text_format(&converter->out, "%s;", formulas_text(converter, (Phrase){first, converter->word}));
}

static void command(Converter *converter, Notes *notes) {
  const Word *word = converter->word;
  if (!enter(converter))
    return;
  if (at_group(converter)) {
    group(converter, notes);
    converter->nesting--;
    return;
  }
  converter_start_line(converter, word);
  if (word->role == ROLE_WHILE)
    while_command(converter, *notes);
  else if (word->role == ROLE_IF)
    if_command(converter);
  else if (accept_role(converter, ROLE_SKIP))
    text_add(&converter->out, "skip;");
  else if (word->kind == TOKEN_AT || word->role == ROLE_ASSERT || word->kind == TOKEN_FUNCTION ||
           word->kind == TOKEN_PREDICATE)
    copy_statement(converter);
  else if (word->kind == TOKEN_NAME && !word->role)
    assignments_convert(converter);
  else
    converter_stop(converter, "no command or assertion starts like this");
  *notes = (Notes){0};
  converter->nesting--;
}

void commands_convert_file(Converter *converter) {
  sequence(converter, 0, &(Notes){0});
  if (converter->word->kind != TOKEN_END)
    converter_stop(converter, "this closes nothing");
}
