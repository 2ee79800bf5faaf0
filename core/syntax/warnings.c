#include "core/syntax/warnings.h"

#include "core/syntax/advice.h"
#include "core/syntax/spelling.h"

enum { MOST_NAME_COMPARISONS = 20000 }; // generated files can have that many names

static bool is_operation(const Expr *expr, TermKind operation) {
  return expr->kind == EXPR_OPERATION && expr->operation == operation;
}

static const Expr *without_brackets(const Expr *expr) {
  while (expr->kind == EXPR_GROUP)
    expr = expr->operands[0];
  return expr;
}

// Where a factor stands: the multiplication that it is an operand of, and the whole product.
typedef struct {
  const Expr *multiplication, *product;
} Place;

static void add_source(Text *out, const Reading *reading, uint32_t start, uint32_t end) {
  text_add_bytes(out, reading->program->text + start, end - start);
}

// `1 / 2 * e` becomes `e / 2`, and `e * (2 / 3)` becomes `e * 2 / 3`.
static void offer_to_divide_last(Reading *reading, Diagnostic *diagnostic, const Expr *quotient,
                                 Place place) {
  const Expr *left = place.multiplication->operands[0], *right = place.multiplication->operands[1];
  Span numerator = quotient->operands[0]->span, denominator = quotient->operands[1]->span;
  bool on_left = without_brackets(left) == quotient;
  bool unit = mpz_cmp_ui(quotient->operands[0]->term->integer, 1) == 0;
  Span removed = on_left ? left->span : right->span;
  if (unit)
    removed = on_left ? (Span){left->span.start, right->span.start}
                      : (Span){left->span.end, right->span.end};
  Text text = {0};
  add_source(&text, reading, place.product->span.start, removed.start);
  add_source(&text, reading, numerator.start, unit ? numerator.start : numerator.end);
  add_source(&text, reading, removed.end, place.product->span.end);
  text_add(&text, " / ");
  add_source(&text, reading, denominator.start, denominator.end);
  const char *title = arena_format(&reading->scratch, "Write `%s`",
                                   reading_shortened(reading, text.bytes, text.length));
  reading_offer(reading, diagnostic, title, place.product->span, text.bytes);
  text_free(&text);
}

static void warn_of_quotient(Reading *reading, const Expr *quotient, Place place) {
  Diagnostic *diagnostic = reading_warning(reading, "constant-quotient", quotient->span,
                                           "`%s` is 0, since `/` divides integers%s",
                                           reading_excerpt(reading, quotient->span),
                                           place.product ? ": multiply first and divide last" : "");
  if (diagnostic && place.product)
    offer_to_divide_last(reading, diagnostic, quotient, place);
}

// Reports the powers of a chain's middle operand that no bracket sets apart.
static void warn_of_carets(Reading *reading, const Expr *expr) {
  if (expr->kind != EXPR_OPERATION || print_level(expr->term) == LEVEL_ATOM)
    return;
  if (expr->operation == TERM_POWER) {
    const char *and_sign = print_operator(TERM_AND, reading->program->spelling);
    Diagnostic *diagnostic = reading_warning(
        reading, "ambiguous-caret", expr->head,
        "`^` is read as the power `%s`: write `%s` for \"and\", or put the power in brackets",
        reading_excerpt(reading, expr->span), and_sign);
    reading_offer(reading, diagnostic,
                  arena_format(&reading->scratch, "Write `%s` for \"and\"", and_sign), expr->head,
                  and_sign);
    Fix *fix = reading_offer(reading, diagnostic, "Put the power in brackets",
                             (Span){expr->span.start, expr->span.start}, "(");
    reading_extend_fix(reading, fix, (Span){expr->span.end, expr->span.end}, ")");
  }
  for (uint32_t i = 0; i < expr->count; i++)
    warn_of_carets(reading, expr->operands[i]);
}

static void inspect(Reading *reading, const Expr *expr, Place place) {
  if (expr->kind == EXPR_CHAIN) {
    inspect(reading, expr->operands[0]->operands[0], (Place){0});
    for (uint32_t i = 0; i < expr->count; i++) {
      if (i + 1 < expr->count)
        warn_of_carets(reading, expr->operands[i]->operands[1]);
      inspect(reading, expr->operands[i]->operands[1], (Place){0});
    }
    return;
  }
  if (is_operation(expr, TERM_DIVIDE) && reading_is_proper_fraction(expr->term))
    warn_of_quotient(reading, expr, place);
  if (is_operation(expr, TERM_MULTIPLY)) {
    bool goes_on = place.product && place.multiplication->operands[0] == expr;
    place = (Place){expr, goes_on ? place.product : expr};
  } else if (expr->kind != EXPR_GROUP) {
    place = (Place){0};
  }
  for (uint32_t i = 0; i < expr->count; i++)
    inspect(reading, expr->operands[i], place);
}

static void warn_of_misspelling(Reading *reading, size_t rare, size_t *comparisons) {
  const Program *program = reading->program;
  const char *name = program->variables.items[rare]->name;
  Span span = program->occurrences.items[rare].first;
  for (size_t i = 0; i < program->variables.count && ++*comparisons < MOST_NAME_COMPARISONS; i++) {
    const char *other = program->variables.items[i]->name;
    if (program->occurrences.items[i].count < 2 || *other != *name ||
        !spelling_is_likely_slip(name, other))
      continue;
    Diagnostic *diagnostic =
        reading_warning(reading, "misspelt-name", span,
                        "`%s` occurs only here: is it meant to be `%s`?", name, other);
    reading_offer(reading, diagnostic,
                  arena_format(&reading->scratch, "Change `%s` to `%s`", name, other), span, other);
    return;
  }
}

static void inspect_names(Reading *reading) {
  const Program *program = reading->program;
  size_t comparisons = 0;
  for (size_t i = 0; i < program->variables.count; i++) {
    Occurrences occurrences = program->occurrences.items[i];
    if (occurrences.count != 1)
      continue;
    const char *advice = advice_for_big_operator(program->variables.items[i]->name);
    if (advice)
      reading_warning(reading, "math-notation", occurrences.first,
                      "`%s` is read as a variable, as %s",
                      reading_excerpt(reading, occurrences.first), advice);
    else
      warn_of_misspelling(reading, i, &comparisons);
  }
}

void warnings_find(Reading *reading) {
  for (size_t i = 0; i < reading->suspects.count; i++)
    inspect(reading, reading->suspects.items[i], (Place){0});
  // Broken text hides occurrences.
  if (!reading->program->malformed)
    inspect_names(reading);
}
