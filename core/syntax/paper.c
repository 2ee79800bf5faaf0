#include "core/syntax/paper.h"

#include "core/syntax/advice.h"
#include "core/syntax/characters.h"
#include "core/syntax/recovery.h"

static const char fraction_slash[] = "⁄";
static const char factorial[] = "function fact(n) = n <= 0 ? 1 : n * fact(n - 1);";

static const char *plain_text(Parser *parser, Span span) {
  return characters_plain(&parser->reading->scratch, parser->program->text + span.start,
                          span.end - span.start);
}

// A suffix is no sign of a typo nearby, so each gets its message.
static Diagnostic *report_suffix(Parser *parser, Span span, const char *message) {
  bool heard = !parser->shaken || parser->on_paper || parser->product_error;
  parser->shaken = !heard;
  Diagnostic *diagnostic = parsing_slip(parser, "math-notation", span, "%s", message);
  parser->on_paper = heard;
  return diagnostic;
}

static void report_superscript(Parser *parser, const Expr *base) {
  Arena *scratch = &parser->reading->scratch;
  Span span = parser->token.span;
  const char *exponent = plain_text(parser, span);
  Lexer lexer = lexer_start(exponent, strlen(exponent));
  bool one_token = lexer_next(&lexer).span.end == lexer.length;
  const char *power = arena_format(scratch, one_token ? " ^ %s" : " ^ (%s)", exponent);
  const char *message = arena_format(scratch, "a power is written with `^`: write `%s%s`",
                                     reading_excerpt(parser->reading, base->span), power);
  Diagnostic *diagnostic = report_suffix(parser, span_between(base->span, span), message);
  advice_offer_to_write(parser, diagnostic, (Span){base->span.end, span.end}, power);
}

static Fix *offer_to_define_factorial(Parser *parser, Diagnostic *diagnostic, const char *call) {
  Arena *scratch = &parser->reading->scratch;
  const Program *program = parser->program;
  uint32_t top =
      program->commands.count ? program->commands.items[0]->span.start : parser->part_start;
  return reading_offer(
      parser->reading, diagnostic, arena_format(scratch, "Define `fact` and write `%s`", call),
      (Span){top, top}, arena_format(scratch, "%s%s", factorial, lines_line_end(&program->lines)));
}

static void report_factorial(Parser *parser, const Expr *operand) {
  Reading *reading = parser->reading;
  Arena *scratch = &reading->scratch;
  bool defined = reading_symbol(reading, "fact", strlen("fact"))->callable;
  bool bracketed = operand->kind == EXPR_GROUP;
  const char *opening = bracketed ? "fact" : "fact(", *closing = bracketed ? "" : ")";
  const char *call =
      arena_format(scratch, "%s%s%s", opening, reading_excerpt(reading, operand->span), closing);
  const char *message =
      defined ? arena_format(scratch, "there is no factorial sign: write `%s`", call)
              : arena_format(scratch, "there is no factorial sign: define `%s` and write `%s`",
                             factorial, call);
  Diagnostic *diagnostic =
      report_suffix(parser, span_between(operand->span, parser->token.span), message);
  Span before = {operand->span.start, operand->span.start};
  Fix *fix = defined ? reading_offer(reading, diagnostic, arena_format(scratch, "Write `%s`", call),
                                     before, opening)
                     : offer_to_define_factorial(parser, diagnostic, call);
  if (!defined)
    reading_extend_fix(reading, fix, before, opening);
  reading_extend_fix(reading, fix, parser->token.span, closing);
}

bool paper_accept_suffix(Parser *parser, const Expr *operand) {
  Span span = parser->token.span;
  if (parser->next == TOKEN_SUPERSCRIPT)
    report_superscript(parser, operand);
  else if (parser->next == TOKEN_NOT && span.start == operand->span.end &&
           reading_text_is(parser->reading, span, "!"))
    report_factorial(parser, operand);
  else
    return false;
  parsing_advance(parser);
  return true;
}

// Adds the edit to the one fix for the command's products, which `diagnostic` starts if not NULL.
static void mend(Parser *parser, Diagnostic *diagnostic, const char *title, Span span,
                 const char *text) {
  if (diagnostic) {
    parser->product_error = diagnostic;
    reading_offer(parser->reading, diagnostic, title, span, text);
  } else if (parser->product_error && parser->product_error->fixes.count) {
    reading_extend_fix(parser->reading, parser->product_error->fixes.items, span, text);
  }
}

// `2x` and `i (i + 1)` are products; between `0` and `y` in `x > 0 y > 0` anything may be missing.
static void report_missing_times(Parser *parser) {
  Reading *reading = parser->reading;
  Span left = parser->previous.span, right = parser->token.span;
  if (!parser->shaken && advice_on_unexpected(parser))
    return;
  bool touching = left.end == right.start;
  bool certain =
      touching || (parser->next == TOKEN_OPEN_ROUND && parser->previous.kind == TOKEN_NAME);
  Diagnostic *diagnostic =
      parsing_slip(parser, certain ? "math-notation" : "syntax", span_between(left, right),
                   certain ? "a product needs `*` between `%s` and `%s`"
                           : "expected an operator, such as `*`, between `%s` and `%s`",
                   reading_excerpt(reading, left), reading_excerpt(reading, right));
  mend(parser, diagnostic, "Insert `*`", parsing_gap(parser), touching ? " * " : " *");
}

// Reads a fraction, and a `*` after it that the fix removes too. Returns the denominator.
// `*leading` tells whether the fraction is the first factor, and then whether the next one is.
static const char *read_fraction(Parser *parser, uint32_t factor_end, bool *leading) {
  Arena *scratch = &parser->reading->scratch;
  const char *plain = plain_text(parser, parser->token.span),
             *slash = strstr(plain, fraction_slash);
  const char *numerator = arena_copy_string(scratch, plain, (size_t)(slash - plain));
  const char *denominator = slash + strlen(fraction_slash);
  bool unit = !strcmp(numerator, "1");
  Diagnostic *diagnostic = parsing_slip(parser, "math-notation", parser->token.span,
                                        "there are only integers: for `%s e` write `%s%se / %s`",
                                        reading_excerpt(parser->reading, parser->token.span),
                                        unit ? "" : numerator, unit ? "" : " * ", denominator);
  Span span = parsing_advance(parser);
  const char *replacement = numerator;
  if (!*leading) {
    span.start = factor_end;
    replacement = unit ? "" : arena_format(scratch, " * %s", numerator);
  } else if (unit &&
             (parsing_accept(parser, TOKEN_TIMES) || recovery_at_juxtaposed_factor(parser))) {
    span.end = parser->token.span.start;
    replacement = "";
  } else {
    *leading = false;
  }
  mend(parser, diagnostic,
       arena_format(scratch, "Multiply first and divide by %s last", denominator), span,
       replacement);
  return denominator;
}

void paper_read_product(Parser *parser, uint32_t factor_end, Rule *factor) {
  const char *denominator = NULL;
  bool leading = !factor_end;
  for (bool joined = leading || parser->previous.kind == TOKEN_TIMES;;
       joined = leading || parsing_accept(parser, TOKEN_TIMES)) {
    if (parser->next == TOKEN_FRACTION && !denominator) {
      denominator = read_fraction(parser, factor_end, &leading);
    } else if (joined || recovery_at_juxtaposed_factor(parser)) {
      if (!joined)
        report_missing_times(parser);
      factor(parser);
      leading = false;
    } else {
      break;
    }
    factor_end = parser->previous.span.end;
  }
  // With its end unreadable, the product has no place for the division.
  if (denominator && parser->failed && parser->product_error)
    parser->product_error->fixes.count = 0;
  if (denominator)
    mend(parser, NULL, NULL, parsing_gap(parser),
         arena_format(&parser->reading->scratch, " / %s", denominator));
}
