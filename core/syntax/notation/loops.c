#include "core/syntax/notation/loops.h"

// `invariant P`, `variant { t }` or `{inv: P}` in a loop's head.
static bool accept_clause(Converter *converter, Notes *notes) {
  Assertion assertion = formulas_assertion_at(converter, converter->word);
  Role role = assertion.end ? assertion.label : converter->word->role;
  if (assertion.end && !role && converter->word[-1].role != ROLE_DO &&
      (assertion.end->role == ROLE_DO || formulas_opens_block(converter, assertion.end)))
    role = ROLE_INVARIANT;
  if (role != ROLE_INVARIANT && role != ROLE_MEASURE)
    return false;
  if (!assertion.end) {
    converter_note(converter, role == ROLE_INVARIANT ? TRAIT_INVARIANT_CLAUSE : 0);
    converter->word += 1 + (converter->word[1].kind == TOKEN_COLON);
    assertion = formulas_assertion_at(converter, converter->word);
  }
  converter->word = assertion.end ? assertion.end : converter->word;
  converter_note(converter, assertion.trait);
  Phrase phrase = assertion.end ? assertion.formula : formulas_read(converter);
  while (!assertion.end && role == ROLE_MEASURE && converter_accept_kind(converter, TOKEN_COMMA))
    phrase.end = formulas_read(converter).end;
  converter_accept_kind(converter, TOKEN_SEMICOLON);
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
  converter_note(converter, assertion.trait);
  converter->word = assertion.end;
  Assertion variant = formulas_assertion_at(converter, converter->word);
  if (variant.trait == TRAIT_SQUARE_BRACKETS && assertion.trait != TRAIT_SQUARE_BRACKETS) {
    notes->measure = formulas_text(converter, variant.formula);
    converter->word = variant.end;
  }
}

static void close_loop(Converter *converter) {
  const Word *word = converter->word;
  if (converter_accept_role(converter, ROLE_END_WHILE) ||
      converter_accept_role(converter, ROLE_END))
    converter_note(converter, word_is(&converter->words, word, "od")     ? TRAIT_DO_OD
                              : word_is(&converter->words, word, "done") ? TRAIT_DO_DONE
                                                                         : TRAIT_DO_END);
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

// Passes what comes between the guard and the body, and says what kind of body that is.
static BodyStyle finish_head(Converter *converter, Notes *notes) {
  while (accept_clause(converter, notes))
    continue;
  if (!converter_accept_role(converter, ROLE_DO))
    return converter_accept_kind(converter, TOKEN_COLON) ? BODY_OPEN : BODY_BRACED;
  while (accept_clause(converter, notes))
    continue;
  converter_note(converter, converter->words.loops_are_closed ? 0 : TRAIT_DO);
  return converter->words.loops_are_closed ? BODY_CLOSED : BODY_OPEN;
}

// NULL unless the body starts with an assertion that does not repeat the guard.
static const char *opening_claim(Converter *converter, Phrase guard) {
  Assertion opening = formulas_assertion_at(converter, converter->word);
  return opening.end && !formulas_contains(converter, opening.formula, guard)
             ? formulas_claim(converter, opening.formula)
             : NULL;
}

void loops_convert(Converter *converter, Notes notes) {
  const Word *head = converter->word;
  converter_accept_role(converter, ROLE_WHILE);
  text_add(&converter->out, "while");
  size_t after_keyword = converter->out.length;
  Phrase guard = {head, head};
  bool native = converter->word->kind == TOKEN_AT || converter->word->kind == TOKEN_DECREASES;
  if (native)
    copy_head(converter);
  else
    text_format(&converter->out, " (%s)", commands_condition(converter, &guard));
  BodyStyle style = finish_head(converter, &notes);
  if (!native && style == BODY_OPEN)
    accept_annotation(converter, guard, &notes);
  const char *first = style == BODY_CLOSED ? opening_claim(converter, guard) : NULL;
  Notes inside = {0};
  commands_body(converter, head, style, &inside);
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
