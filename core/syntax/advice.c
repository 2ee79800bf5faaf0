#include "core/syntax/advice.h"

#include "core/base/memory.h"
#include "core/syntax/characters.h"

typedef struct {
  const char *text, *advice;
} Advice;

static const char sum_advice[] = "there is no sum sign: define a function, such as `function "
                                 "sum(a[], n) = n <= 0 ? 0 : sum(a, n - 1) + a[n - 1];`";
static const char product_advice[] =
    "there is no product sign: define a function, such as `function product(a[], n) = n <= 0 ? 1 : "
    "product(a, n - 1) * a[n - 1];`";

static const Advice big_operators[] = {
    {"Σ", sum_advice}, {"∑", sum_advice}, {"Π", product_advice}, {"∏", product_advice}};

static const Advice signs[] = {
    {"|", "a single `|` is no operator: write `||` for \"or\", `abs(x)` for |x|, `n % d = 0` for "
          "\"d divides n\""},
    {"∣", "there is no sign for \"divides\": write `n % d = 0`"},
    {"∈", "there are no sets: write a range as `0 <= i < n`"},
    {"√", "there is no root sign: for r = √n write `r ^ 2 <= n < (r + 1) ^ 2`"},
    {"⌊", "there are no floor brackets: `a / b` already rounds down where `b` is positive"},
    {"≡", "there is no `≡`: write `<=>` between formulas, and `a % m = b % m` for a congruence"},
    {"’", "a prime is written with the straight apostrophe `'`"},
    {"′", "a prime is written with the straight apostrophe `'`"},
    {"#", "a comment starts with `//`"},
    {"\"", "there are no strings: every value is an integer"},
    {"\x7F", "this byte is not text: delete it"},
};

static const Advice words[] = {
    {"assert", "an assertion is written `@ formula;`"},
    {"assume", "the precondition is the first command, written `@ formula;`"},
    {"requires", "the precondition is the first command, written `@ formula;`"},
    {"ensures", "the postcondition is the last command, written `@ formula;`"},
    {"invariant", "an invariant is written `while @ formula (guard) {`"},
    {"int", "variables are not declared: just assign to them, as in `x := 0;`"},
    {"var", "variables are not declared: just assign to them, as in `x := 0;`"},
    {"let", "variables are not declared: just assign to them, as in `x := 0;`"},
    {"for", "the only loop is `while (guard) { ... }`"},
    {"do", "the only loop is `while (guard) { ... }`"},
    {"repeat", "the only loop is `while (guard) { ... }`"},
    {"elif", "a further branch is written `else if (condition) { ... }`"},
    {"elsif", "a further branch is written `else if (condition) { ... }`"},
    {"break", "there are no jumps: a loop ends only when its guard is false"},
    {"continue", "there are no jumps: put the rest of the body in an `if`"},
    {"return", "there is no `return`: leave the result in a variable"},
};

const char *advice_for_big_operator(const char *text) {
  for (size_t i = 0; i < COUNT_OF(big_operators); i++)
    if (!strncmp(text, big_operators[i].text, strlen(big_operators[i].text)))
      return big_operators[i].advice;
  return NULL;
}

static const char *advice_for(const Parser *parser, Span span, const Advice *table, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (reading_text_is(parser->reading, span, table[i].text))
      return table[i].advice;
  return NULL;
}

void advice_offer_to_write(Parser *parser, Diagnostic *diagnostic, Span span, const char *text) {
  const char *title = arena_format(&parser->reading->scratch, "Write `%s`", text + (*text == ' '));
  reading_offer(parser->reading, diagnostic, title, span, text);
}

void advice_on_lookalike(Parser *parser) {
  Span span = parser->token.span;
  const char *meant = token_spelling(parser->token.kind, SPELLING_ASCII);
  Diagnostic *diagnostic =
      parsing_slip(parser, "syntax", span, "`%s` is not a symbol of the language: write `%s`",
                   reading_excerpt(parser->reading, span), meant);
  advice_offer_to_write(parser, diagnostic, span, meant);
}

static bool is_invisible(const char *text, Span gap) {
  for (uint32_t at = gap.start; at < gap.end;) {
    Character character = character_read(text + at, gap.end - at);
    if (!character_is_invisible(character.code))
      return false;
    at += character.width;
  }
  return gap.start < gap.end;
}

static bool report_split(Parser *parser, Span left, Span right) {
  const char *text = parser->lexer.text;
  Span gap = {left.end, right.start};
  if (left.start == left.end || right.start == right.end || !is_invisible(text, gap))
    return false;
  const char *joined =
      arena_format(&parser->reading->scratch, "%.*s%.*s", (int)(left.end - left.start),
                   text + left.start, (int)(right.end - right.start), text + right.start);
  Lexer lexer = lexer_start(joined, strlen(joined));
  if (lexer_next(&lexer).span.end <= left.end - left.start)
    return false;
  Diagnostic *diagnostic =
      reading_error(parser->reading, "syntax", span_between(left, right),
                    "the invisible character U+%04X cuts `%s` in two",
                    (unsigned)character_read(text + gap.start, gap.end - gap.start).code,
                    reading_shortened(parser->reading, joined, strlen(joined)));
  reading_offer(parser->reading, diagnostic, "Delete the invisible character", gap, "");
  return true;
}

bool advice_on_invisible_split(Parser *parser) {
  return report_split(parser, parser->previous.span, parser->token.span) ||
         report_split(parser, parser->token.span, parsing_peek(parser).span);
}

// Σ is a letter, so the trouble starts only some tokens after it.
static bool fail_at_big_operator(Parser *parser) {
  Lexer lexer = parser->lexer;
  for (lexer.at = parser->part_start; lexer.at < parser->token.span.end;) {
    Token token = lexer_next(&lexer);
    const char *advice = advice_for_big_operator(lexer.text + token.span.start);
    if (advice) {
      parsing_fail(parser, "math-notation", token.span, "%s", advice);
      return true;
    }
  }
  return false;
}

static void fail_at_unknown(Parser *parser) {
  Span span = parser->token.span;
  const char *advice = advice_for(parser, span, signs, COUNT_OF(signs));
  int32_t code = character_read(parser->lexer.text + span.start, span.end - span.start).code;
  bool visible = code > ' ' && (code < 0x7F || code > 0x9F);
  if (advice)
    parsing_fail(parser, "syntax", span, "%s", advice);
  else if (visible)
    parsing_fail(parser, "syntax", span, "`%s` (U+%04X) is not a symbol of the language",
                 reading_excerpt(parser->reading, span), (unsigned)code);
  else
    parsing_fail(parser, "syntax", span, "the control character U+%04X is not text: delete it",
                 (unsigned)code);
}

static bool fail_and_offer_removal(Parser *parser, const char *message) {
  Span span = parser->token.span;
  const char *title = arena_format(&parser->reading->scratch, "Remove `%s`",
                                   reading_excerpt(parser->reading, span));
  reading_offer(parser->reading, parsing_fail(parser, "syntax", span, "%s", message), title, span,
                "");
  return true;
}

// Tokens that no command starts with.
static bool fail_at_command_start(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_SEMICOLON:
    return fail_and_offer_removal(parser, "this `;` ends no command");
  case TOKEN_CLOSE_BRACE:
    parser->shaken = parser->program->malformed; // an earlier error may have swallowed its `{`
    return fail_and_offer_removal(parser, "this `}` closes no block");
  case TOKEN_ELSE:
    parsing_fail(parser, "syntax", parser->token.span,
                 "this `else` does not follow the block of an `if`");
    return true;
  default:
    return false;
  }
}

static bool is_reserved_word_assigned(const Parser *parser) {
  char first = parser->lexer.text[parser->token.span.start];
  return parser->token.kind != TOKEN_NAME && first >= 'a' && first <= 'z' &&
         parser->token.span.start == parser->part_start &&
         parsing_peek(parser).kind == TOKEN_ASSIGN;
}

bool advice_on_unexpected(Parser *parser) {
  Token token = parser->token, previous = parser->previous;
  if (fail_at_big_operator(parser))
    return true;
  if (token.kind == TOKEN_UNKNOWN) {
    fail_at_unknown(parser);
  } else if (is_reserved_word_assigned(parser)) {
    parsing_fail(parser, "syntax", token.span,
                 "`%s` is a word of the language, so it cannot name a variable",
                 reading_excerpt(parser->reading, token.span));
  } else if (token.kind == TOKEN_DOT && previous.kind == TOKEN_INTEGER &&
             parsing_peek(parser).kind == TOKEN_INTEGER) {
    parsing_fail(
        parser, "math-notation", span_between(previous.span, parsing_peek(parser).span),
        "there are only integers: multiply first and divide last, as in `e / 2` for 0.5 e");
  } else if (token.kind == TOKEN_FRACTION) {
    parsing_fail(parser, "math-notation", token.span,
                 "there are only integers: multiply first and divide last, as in `e / 2` for ½ e");
  } else if (token.kind == TOKEN_NOT && previous.kind == TOKEN_POWER) {
    advice_offer_to_write(
        parser,
        parsing_fail(parser, "syntax", previous.span, "`^` is the power: write `&&` for \"and\""),
        previous.span, "&&");
  } else if (token.kind == TOKEN_ASSIGN && parser->in_formula) {
    advice_offer_to_write(
        parser,
        parsing_fail(parser, "syntax", token.span, "`:=` assigns: a formula compares with `=`"),
        token.span, "=");
  } else {
    return token.span.start == parser->part_start && fail_at_command_start(parser);
  }
  return true;
}

bool advice_on_target(Parser *parser, Span name) {
  const char *advice = advice_for(parser, name, words, COUNT_OF(words));
  if (!advice && parser->next == TOKEN_COMMA)
    advice = "an assignment sets one variable: write one for each";
  if (!advice && token_is_comparison(parser->next))
    advice = "expected a command: an assertion starts with `@`";
  if (!advice)
    return false;
  Diagnostic *diagnostic = parsing_fail(parser, "syntax", name, "%s", advice);
  if (reading_text_is(parser->reading, name, "assert"))
    advice_offer_to_write(parser, diagnostic, name, "@");
  else if (token_is_comparison(parser->token.kind))
    reading_offer(parser->reading, diagnostic, "Insert `@`", (Span){name.start, name.start}, "@ ");
  return true;
}
