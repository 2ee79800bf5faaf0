#include "core/syntax/advice.h"
#include "core/syntax/grammar.h"

static void equals_for_assignment(Parser *parser, const Command *command) {
  Span sign = parser->token.span;
  Diagnostic *diagnostic =
      parsing_slip(parser, "syntax", sign,
                   "an assignment is written with `:=`, and an assertion starts with `@`");
  advice_offer_to_write(parser, diagnostic, sign, ":=");
  Span before = {command->span.start, command->span.start};
  reading_offer(parser->reading, diagnostic, "Insert `@`", before, "@ ");
  parsing_advance(parser);
}

// Reads `++`, `--`, or an operator with `=` and its operand, as C has them.
static bool accept_shorthand(Parser *parser, Command *command) {
  Reading *reading = parser->reading;
  Token sign = parser->token, second = parsing_peek(parser);
  bool step = second.kind == sign.kind && (sign.kind == TOKEN_PLUS || sign.kind == TOKEN_MINUS);
  if (parser->next < TOKEN_PLUS || parser->next > TOKEN_REMAINDER ||
      second.span.start != sign.span.end || !(step || second.kind == TOKEN_EQUAL))
    return false;
  Span target = {command->span.start, parser->previous.span.end},
       signs = span_between(sign.span, second.span);
  const char *operator= token_spelling(sign.kind, SPELLING_ASCII);
  Diagnostic *diagnostic =
      parsing_slip(parser, "syntax", signs, "there is no `%s`: write `%s := %s %s %s`",
                   reading_excerpt(reading, signs), reading_excerpt(reading, target),
                   reading_excerpt(reading, target), operator, step ? "1" : "...");
  parsing_advance(parser);
  parsing_advance(parser);
  const Expr *operand = step ? NULL : grammar_expression(parser);
  bool bracketed =
      operand && operand->count && operand->kind != EXPR_GROUP && operand->operation != TERM_SELECT;
  const char *opening =
      arena_format(&reading->scratch, " := %.*s %s %s", (int)(target.end - target.start),
                   parser->lexer.text + target.start, operator, step        ? "1"
                                                                : bracketed ? "("
                                                                            : "");
  if (parser->failed)
    return true;
  Fix *fix = reading_offer(reading, diagnostic, "Write the assignment out",
                           (Span){target.end, operand ? operand->span.start : signs.end}, opening);
  if (bracketed)
    reading_extend_fix(reading, fix, parsing_gap(parser), ")");
  return true;
}

// assignment = name [ "[" expression "]" ] ":=" expression
void grammar_assignment(Parser *parser, Command *command) {
  Expr *target = grammar_name(parser, "a variable"), *index = NULL;
  Span opening = parser->token.span;
  if (parser->next == TOKEN_OPEN_SQUARE && parsing_open(parser)) {
    parser->reading->mentions_arrays = true;
    index = grammar_expression(parser);
    parsing_close(parser, TOKEN_CLOSE_SQUARE, opening);
  }
  if (parser->next == TOKEN_EQUAL) {
    equals_for_assignment(parser, command);
  } else if (!parsing_accept(parser, TOKEN_ASSIGN)) {
    if (!accept_shorthand(parser, command) && !advice_on_target(parser, target->span))
      parsing_fail_expecting(parser, "`:=`");
    return;
  }
  command->kind = COMMAND_ASSIGN;
  command->assign.target = target;
  command->assign.index = index;
  command->assign.value = grammar_expression(parser);
}
