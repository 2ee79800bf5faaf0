#include "core/syntax/grammar.h"
#include "core/syntax/recovery.h"

// measure = "decreases" expression { "," expression }
void grammar_measure(Parser *parser, ExprList *measure) {
  if (!parsing_accept(parser, TOKEN_DECREASES))
    return;
  do {
    Expr *component = grammar_expression(parser);
    ARENA_PUSH(&parser->program->arena, measure, component);
  } while (parsing_accept(parser, TOKEN_COMMA));
}

// parameter = name [ "[" "]" ]
static void parameter(Parser *parser, Definition *definition) {
  Expr *name = grammar_name(parser, "the name of a parameter");
  if (name->kind != EXPR_NAME)
    return;
  ARENA_PUSH(&parser->program->arena, &definition->parameters, name);
  Span opening = parser->token.span;
  if (!parsing_accept(parser, TOKEN_OPEN_SQUARE))
    return;
  parser->reading->mentions_arrays = true;
  if (!parsing_accept(parser, TOKEN_CLOSE_SQUARE))
    parsing_fail_expecting(parser, "`]`");
  name->head = span_between(opening, parser->previous.span);
}

// head = name "(" [ parameter { "," parameter } ] ")"
// Leaves the definition's name empty unless all of it parses.
static void head(Parser *parser, Definition *definition) {
  Span name = grammar_name(parser, "a name to define")->span;
  if (!parsing_accept(parser, TOKEN_OPEN_ROUND))
    parsing_fail_expecting(parser, "`(` and the parameters");
  if (parser->next != TOKEN_CLOSE_ROUND)
    do
      parameter(parser, definition);
    while (parsing_accept(parser, TOKEN_COMMA));
  if (!parsing_accept(parser, TOKEN_CLOSE_ROUND))
    parsing_fail_expecting(parser, "`,` or `)`");
  definition->name = parser->failed ? (Span){name.start, name.start} : name;
  parser->reading->lost_definition |= parser->failed;
}

// definition = ("function" | "predicate") head "=" expression [ measure ] ";"
void grammar_definition(Parser *parser) {
  uint32_t errors = parser->errors;
  Definition definition = {.is_predicate = parser->next == TOKEN_PREDICATE};
  Span keyword = parsing_advance(parser);
  if (parser->program->commands.count && !parser->program->malformed)
    parsing_slip(parser, "syntax", keyword, "definitions go before the first command");
  head(parser, &definition);
  if (parser->next == TOKEN_ASSIGN) {
    Diagnostic *diagnostic = parsing_slip(parser, "syntax", parser->token.span,
                                          "a definition is written with `=`, not `:=`");
    reading_offer(parser->reading, diagnostic, "Write `=`", parsing_advance(parser), "=");
  } else if (!parsing_accept(parser, TOKEN_EQUAL)) {
    parsing_fail_expecting(parser, "`=`");
  }
  definition.body = grammar_expression(parser);
  grammar_measure(parser, &definition.measure);
  grammar_terminator(parser);
  definition.span = span_between(keyword, parser->previous.span);
  definition.broken = parser->errors != errors;
  ARENA_PUSH(&parser->program->arena, &parser->program->definitions, definition);
}
