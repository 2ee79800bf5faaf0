#include "core/syntax/notation/branches.h"

#include "core/syntax/notation/commands.h"

// Assertions between a branch and its own `else` belong to the branch.
static void finish_branch(Converter *converter, const Word *head, Notes *notes) {
  const Word *word = converter->word;
  for (;;) {
    bool separates = word->kind == TOKEN_SEMICOLON || word->role == ROLE_CONSEQUENCE;
    const Word *next = separates ? word + 1 : formulas_assertion_at(converter, word).end;
    if (!next)
      break;
    word = next;
  }
  if ((word->role == ROLE_ELSE || word->role == ROLE_ELSE_IF) &&
      word->indentation >= head->indentation)
    commands_sequence(converter, 0, notes);
}

static BodyStyle branches(Converter *converter, const Word *head);

// After `else` or `elif`, which is the word `otherwise`.
static void else_branch(Converter *converter, const Word *otherwise, BodyStyle style) {
  text_add(&converter->out, " else");
  converter_accept_kind(converter, TOKEN_COLON);
  bool chained =
      otherwise->role == ROLE_ELSE_IF || (style != BODY_CLOSED && !converter->word->starts_line &&
                                          converter_accept_role(converter, ROLE_IF));
  if (!chained) {
    commands_body(converter, otherwise, style, &(Notes){0});
    converter_close_block(converter);
  } else if (converter_enter(converter)) {
    text_add_char(&converter->out, ' ');
    branches(converter, otherwise);
    converter->nesting--;
  }
}

// From the condition to the end of the last branch.
static BodyStyle branches(Converter *converter, const Word *head) {
  Phrase phrase;
  text_format(&converter->out, "if (%s)", commands_condition(converter, &phrase));
  BodyStyle style = converter_accept_kind(converter, TOKEN_COLON) ? BODY_OPEN : BODY_BRACED;
  if (converter_accept_role(converter, ROLE_THEN)) {
    converter_note(converter, TRAIT_THEN);
    style = converter->words.branches_are_closed ? BODY_CLOSED : BODY_OPEN;
  }
  Notes notes = {0};
  commands_body(converter, style == BODY_OPEN ? converter->word - 1 : head, style, &notes);
  finish_branch(converter, head, &notes);
  const Word *otherwise = converter->word;
  bool belongs = style != BODY_OPEN || otherwise->indentation >= head->indentation;
  bool has_else = belongs && (converter_accept_role(converter, ROLE_ELSE) ||
                              converter_accept_role(converter, ROLE_ELSE_IF));
  converter_close_block(converter);
  if (has_else)
    else_branch(converter, otherwise, style);
  return style;
}

void branches_convert(Converter *converter) {
  const Word *head = converter->word;
  converter_accept_role(converter, ROLE_IF);
  if (branches(converter, head) == BODY_CLOSED && !converter_accept_role(converter, ROLE_END_IF) &&
      !converter_accept_role(converter, ROLE_END))
    converter_stop(converter, "a `fi` or `end` is missing here");
}
