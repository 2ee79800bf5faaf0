#include "core/syntax/advice.h"

#include "core/syntax/characters.h"
#include "core/syntax/recovery.h"

static const char fraction_slash[] = "⁄";

static const char *plain_text(Parser *parser, Span span) {
  return characters_plain(&parser->reading->scratch, parser->program->text + span.start,
                          span.end - span.start);
}

// These mistakes are no sign of a typo nearby, so each gets its message and hides no other.
static Diagnostic *report_certain(Parser *parser, Span span, const char *message) {
  parser->errors++;
  return parser->shaken && !parser->product_fix
             ? NULL
             : reading_error(parser->reading, "syntax", span, "%s", message);
}

static void offer_to_write(Parser *parser, Diagnostic *diagnostic, Span span, const char *text) {
  const char *title = arena_format(&parser->reading->scratch, "Write `%s`", text + (*text == ' '));
  reading_offer(parser->reading, diagnostic, title, span, text);
}

void advice_on_lookalike(Parser *parser) {
  Span span = parser->token.span;
  const char *meant = token_spelling(parser->token.kind, SPELLING_ASCII);
  Diagnostic *diagnostic =
      parsing_slip(parser, span, "`%s` is not a symbol of the language: write `%s`",
                   reading_excerpt(parser->reading, span), meant);
  offer_to_write(parser, diagnostic, span, meant);
}

void advice_on_superscript(Parser *parser) {
  Arena *scratch = &parser->reading->scratch;
  Span span = parser->token.span;
  const char *exponent = plain_text(parser, span);
  Lexer lexer = lexer_start(exponent, strlen(exponent));
  bool one_token = lexer_next(&lexer).span.end == lexer.length;
  const char *power = arena_format(scratch, one_token ? " ^ %s" : " ^ (%s)", exponent);
  const char *message = arena_format(scratch, "a power is written with `^`: for `%s` write `%s`",
                                     reading_excerpt(parser->reading, span), power + 1);
  Span replaced = {parser->previous.span.end, span.end};
  offer_to_write(parser, report_certain(parser, span, message), replaced, power);
}

// The fix defines the function too, unless the file has one called `fact`, which may be anything.
void advice_on_factorial(Parser *parser, const Expr *operand) {
  static const char definition[] = "function fact(n) = n <= 0 ? 1 : n * fact(n - 1);";
  Reading *reading = parser->reading;
  bool defined = reading_symbol(reading, "fact", 4)->callable;
  bool bracketed = operand->kind == EXPR_GROUP;
  const char *call = arena_format(&reading->scratch, bracketed ? "fact%s" : "fact(%s)",
                                  reading_excerpt(reading, operand->span));
  const char *message =
      defined ? arena_format(&reading->scratch, "there is no factorial sign: write `%s`", call)
              : arena_format(&reading->scratch,
                             "there is no factorial sign: define `%s` and write `%s`", definition,
                             call);
  Span sign = {operand->span.end, parser->token.span.end};
  Diagnostic *diagnostic = report_certain(parser, span_between(operand->span, sign), message);
  const char *title = arena_format(&reading->scratch,
                                   defined ? "Write `%s`" : "Define `fact` and write `%s`", call);
  Span before = {operand->span.start, operand->span.start};
  const char *opening = bracketed ? "fact" : "fact(";
  Fix *fix;
  if (defined) {
    fix = reading_offer(reading, diagnostic, title, before, opening);
  } else {
    const Program *program = parser->program;
    uint32_t top =
        program->commands.count ? program->commands.items[0]->span.start : parser->part_start;
    const char *line =
        arena_format(&reading->scratch, "%s%s", definition, lines_line_end(&program->lines));
    fix = reading_offer(reading, diagnostic, title, (Span){top, top}, line);
    reading_extend_fix(reading, fix, before, opening);
  }
  reading_extend_fix(reading, fix, sign, bracketed ? "" : ")");
}

// Adds the edit to the fix for the command's products, which `diagnostic` starts if there is one.
static void mend_product(Parser *parser, Diagnostic *diagnostic, const char *title, Span span,
                         const char *text) {
  if (diagnostic)
    parser->product_fix = reading_offer(parser->reading, diagnostic, title, span, text);
  else
    reading_extend_fix(parser->reading, parser->product_fix, span, text);
}

void advice_on_missing_times(Parser *parser) {
  Reading *reading = parser->reading;
  Span left = parser->previous.span, right = parser->token.span;
  if (!parser->shaken && advice_on_unexpected(parser))
    return;
  Diagnostic *diagnostic =
      parsing_slip(parser, span_between(left, right),
                   "an operator is missing between `%s` and `%s`: a product needs `*`",
                   reading_excerpt(reading, left), reading_excerpt(reading, right));
  mend_product(parser, diagnostic, "Insert `*`", parsing_gap(parser),
               left.end == right.start ? " * " : " *");
}

const char *advice_on_fraction(Parser *parser, const Span *times) {
  Reading *reading = parser->reading;
  Span span = parser->token.span;
  const char *plain = plain_text(parser, span);
  const char *slash = strstr(plain, fraction_slash);
  const char *numerator = arena_copy_string(&reading->scratch, plain, (size_t)(slash - plain));
  const char *denominator = slash + strlen(fraction_slash);
  bool unit = !strcmp(numerator, "1");
  const char *written = reading_excerpt(reading, span);
  Diagnostic *diagnostic = parsing_slip(
      parser, span, "there are only integers: for `%s e` write `%s%se / %s`, dividing last",
      written, unit ? "" : numerator, unit ? "" : " * ", denominator);
  const char *title = arena_format(&reading->scratch, "Divide by %s last", denominator);
  parsing_advance(parser);
  bool factor_follows = parser->next == TOKEN_TIMES || recovery_at_juxtaposed_factor(parser);
  if (unit && times) {
    mend_product(parser, diagnostic, title, (Span){times->start, span.end}, "");
  } else if (unit && factor_follows) {
    Token first = parser->next == TOKEN_TIMES ? parsing_peek(parser) : parser->token;
    mend_product(parser, diagnostic, title, (Span){span.start, first.span.start}, "");
  } else {
    mend_product(parser, diagnostic, title, times ? (Span){times->start, span.end} : span,
                 arena_format(&reading->scratch, "%s%s%s", times ? " * " : "", numerator, ""));
  }
  return denominator;
}

void advice_end_fraction(Parser *parser, const char *denominator) {
  mend_product(parser, NULL, NULL, parsing_gap(parser),
               arena_format(&parser->reading->scratch, " / %s", denominator));
}

bool advice_on_unexpected(Parser *parser) {
  Token token = parser->token;
  if (token.kind != TOKEN_UNKNOWN)
    return false;
  parsing_fail(parser, "syntax", token.span, "`%s` is not a symbol of the language",
               reading_excerpt(parser->reading, token.span));
  return true;
}
