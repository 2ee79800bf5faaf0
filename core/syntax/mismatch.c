#include "core/syntax/mismatch.h"

#include <strings.h>

#include "core/syntax/lexer.h"

static const char *sort_name(Sort sort) {
  return sort == SORT_INTEGER ? "an integer" : sort == SORT_ARRAY ? "an array" : "a formula";
}

static Diagnostic *report(Scope *scope, const Expr *expr, Sort wanted, const char *advice) {
  return meaning_error(scope, "sort", expr->span, "expected %s, but `%s` is %s%s",
                       sort_name(wanted), reading_excerpt(scope->reading, expr->span),
                       sort_name(expr->term->sort), advice);
}

static void report_operator(Scope *scope, const Expr *parent, const char *problem, TermKind meant) {
  Reading *reading = scope->reading;
  const char *sign = print_operator(meant, reading->program->spelling);
  Diagnostic *diagnostic = meaning_error(scope, "sort", parent->head, "`%s` %s `%s`",
                                         reading_excerpt(reading, parent->head), problem, sign);
  reading_offer(reading, diagnostic, arena_format(&reading->scratch, "Write `%s`", sign),
                parent->head, sign);
}

static void report_keyword(Scope *scope, const Expr *body, Sort wanted) {
  bool is_predicate = scope->definition->is_predicate;
  Diagnostic *diagnostic =
      report(scope, body, wanted,
             is_predicate ? ": define it with `function`" : ": define it with `predicate`");
  uint32_t start = scope->definition->span.start;
  Span keyword = {start, start + (uint32_t)strlen(is_predicate ? "predicate" : "function")};
  reading_offer(scope->reading, diagnostic, is_predicate ? "Write `function`" : "Write `predicate`",
                keyword, is_predicate ? "function" : "predicate");
}

// `True` and `FALSE` are read as variables.
static bool report_capitalised_truth(Scope *scope, const Expr *expr) {
  Reading *reading = scope->reading;
  const char *written = reading_excerpt(reading, expr->span);
  const char *meant = !strcasecmp(written, "true") ? "true" : "false";
  if (strcasecmp(written, meant) != 0)
    return false;
  Diagnostic *diagnostic =
      meaning_error(scope, "sort", expr->span,
                    "case matters: `%s` is a variable, and the formula is `%s`", written, meant);
  reading_offer(reading, diagnostic, arena_format(&reading->scratch, "Write `%s`", meant),
                expr->span, meant);
  return true;
}

// `x => 0` for `x >= 0`.
static bool report_reversed_comparison(Scope *scope, const Expr *expr) {
  Reading *reading = scope->reading;
  Lexer lexer = lexer_start(reading->program->text, reading->program->length);
  lexer.at = expr->span.end;
  Span sign = lexer_next_code(&lexer).span;
  if (!reading_text_is(reading, sign, "=>"))
    return false;
  Diagnostic *diagnostic =
      report(scope, expr, SORT_BOOLEAN, ": `=>` is \"implies\", and \"at least\" is `>=`");
  reading_offer(reading, diagnostic, "Write `>=`", sign, ">=");
  return true;
}

static void report_as_formula(Scope *scope, const Expr *expr) {
  Reading *reading = scope->reading;
  if (report_capitalised_truth(scope, expr) || report_reversed_comparison(scope, expr))
    return;
  bool bracketed = expr->kind == EXPR_OPERATION && expr->operation == TERM_CONDITIONAL;
  const char *example = arena_format(&reading->scratch, bracketed ? "(%s) != 0" : "%s != 0",
                                     reading_excerpt(reading, expr->span));
  report(scope, expr, SORT_BOOLEAN,
         arena_format(&reading->scratch, ": compare it with something, as in `%s`", example));
}

// A free variable has its sort from its other uses, and a parameter from its brackets.
static void report_name(Scope *scope, const Expr *name, Sort wanted) {
  Reading *reading = scope->reading;
  const char *text = reading_excerpt(reading, name->span);
  bool is_parameter = false;
  for (size_t i = 0; scope->definition && i < scope->definition->parameters.count; i++)
    is_parameter |= scope->definition->parameters.items[i] == name->binder;
  const char *advice = wanted == SORT_INTEGER
                           ? arena_format(&reading->scratch, ": take one cell, as in `%s[0]`", text)
                       : is_parameter ? arena_format(&reading->scratch,
                                                     ": an array parameter is written `%s[]`", text)
                                      : "";
  Diagnostic *diagnostic = report(scope, name, wanted, advice);
  if (is_parameter && wanted == SORT_ARRAY) {
    Span after = {name->binder->span.end, name->binder->span.end};
    reading_offer(reading, diagnostic, "Make the parameter an array", after, "[]");
  }
  const Symbol *symbol = reading_symbol_at(reading, name->span);
  Occurrences others = wanted == SORT_ARRAY ? symbol->as_integer : symbol->as_array;
  if (name->binder)
    reading_relate(reading, diagnostic, name->binder->span, "it is bound here");
  else if (others.count)
    reading_relate(reading, diagnostic, others.first,
                   wanted == SORT_ARRAY ? "it is used as an integer here"
                                        : "it is used as an array here");
}

static const char *advice_on_formula_as_integer(const Expr *formula) {
  return formula->count ? ": `formula ? 1 : 0` makes an integer of it"
                        : ": a variable holds no truth value, so use 1 and 0";
}

static bool joins_formulas(const Expr *comparison) {
  const Term *left = comparison->operands[0]->term, *right = comparison->operands[1]->term;
  return left->sort == SORT_BOOLEAN && right->sort == SORT_BOOLEAN;
}

void mismatch_report(Scope *scope, const Expr *parent, const Expr *expr, Sort wanted) {
  Sort found = expr->term->sort;
  TermKind around = parent ? parent->operation : TERM_CALL;
  if (scope->broken)
    return;
  if (found == SORT_BOOLEAN && around == TERM_POWER)
    report_operator(scope, parent, "is the power: for \"and\" write", TERM_AND);
  else if (around == TERM_EQUAL && joins_formulas(parent))
    report_operator(scope, parent, "compares integers: between formulas write", TERM_IFF);
  else if (scope->definition && scope->definition->body == expr && found != SORT_ARRAY)
    report_keyword(scope, expr, wanted);
  else if (found == SORT_INTEGER && wanted == SORT_BOOLEAN)
    report_as_formula(scope, expr);
  else if (expr->kind == EXPR_NAME && wanted != SORT_BOOLEAN)
    report_name(scope, expr, wanted);
  else
    report(scope, expr, wanted,
           found == SORT_BOOLEAN && wanted == SORT_INTEGER && !parent
               ? advice_on_formula_as_integer(expr)
               : "");
}
