#include "core/syntax/meaning.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/logic/evaluate.h"
#include "core/syntax/advice.h"
#include "core/syntax/mismatch.h"
#include "core/syntax/spelling.h"

enum { SMALL_INTEGER_DIGITS = 9, FUEL_FOR_POWERS = 2000000 };

// A typo may cut a command in two halves that parse, but make no sense.
static bool shares_line_with_syntax_error(const Reading *reading, Span span) {
  const Program *program = reading->program;
  uint32_t start = lines_span(&program->lines, lines_line_of(&program->lines, span.start)).start;
  uint32_t end = lines_span(&program->lines, lines_line_of(&program->lines, span.end)).end;
  for (size_t i = 0; i < reading->syntax_errors; i++)
    if (span_touches((Span){start, end}, program->diagnostics.items[i]->span.start))
      return true;
  return false;
}

Diagnostic *meaning_error(Scope *scope, const char *code, Span span, const char *format, ...) {
  bool silent = scope->broken || shares_line_with_syntax_error(scope->reading, span);
  scope->broken = true;
  if (silent)
    return NULL;
  va_list arguments;
  va_start(arguments, format);
  Diagnostic *diagnostic =
      reading_report(scope->reading, SEVERITY_ERROR, code, span, format, arguments);
  va_end(arguments);
  return diagnostic;
}

static TermTable *table_of(const Scope *scope) {
  return scope->reading->program->terms;
}

static const Term *meaning_of(Scope *scope, Expr *expr);

static const Term *checked(Scope *scope, const Expr *parent, const Expr *expr, Sort sort) {
  if (!expr->term || expr->term->sort == sort)
    return expr->term;
  mismatch_report(scope, parent, expr, sort);
  return NULL;
}

static const Term *operand_of_sort(Scope *scope, const Expr *parent, uint32_t position, Sort sort) {
  meaning_of(scope, parent->operands[position]);
  return checked(scope, parent, parent->operands[position], sort);
}

const Term *meaning_of_sort(Scope *scope, Expr *expr, Sort sort) {
  scope->suspect = false;
  meaning_of(scope, expr);
  const Term *term = checked(scope, NULL, expr, sort);
  if (term && scope->suspect && !scope->broken)
    VECTOR_PUSH(&scope->reading->suspects, expr);
  return term;
}

static const Term *large_integer(Scope *scope, Span span) {
  const char *digits = scope->reading->program->text + span.start;
  size_t length = span.end - span.start;
  const Term *term = NULL;
  if (length <= LIMIT_NUMBER_BITS / 3) { // a digit is worth more than three bits
    mpz_t value;
    mpz_init_set_str(value, arena_copy_string(&scope->reading->scratch, digits, length), 10);
    if (mpz_sizeinbase(value, 2) <= LIMIT_NUMBER_BITS)
      term = term_integer(table_of(scope), value);
    mpz_clear(value);
  }
  if (!term)
    meaning_error(scope, "limit", span, "this number has more than %d bits", LIMIT_NUMBER_BITS);
  return term;
}

static const Term *literal(Scope *scope, const Expr *expr) {
  if (expr->operation != TERM_INTEGER)
    return term_boolean(table_of(scope), expr->operation == TERM_TRUE);
  if (expr->span.end - expr->span.start > SMALL_INTEGER_DIGITS)
    return large_integer(scope, expr->span);
  long value = 0;
  for (uint32_t at = expr->span.start; at < expr->span.end; at++)
    value = value * 10 + (scope->reading->program->text[at] - '0');
  return term_small_integer(table_of(scope), value);
}

static const Term *name(Scope *scope, Expr *expr) {
  Reading *reading = scope->reading;
  Symbol *symbol = reading_symbol_at(reading, expr->span);
  expr->binder = symbol->binder;
  if (symbol->binder)
    return symbol->binder->term;
  if (scope->definition) {
    meaning_error(scope, "name", expr->span,
                  "`%s` is not a parameter of `%s`: a definition may use only its parameters",
                  reading_excerpt(reading, expr->span),
                  reading_excerpt(reading, scope->definition->name));
    return NULL;
  }
  Program *program = reading->program;
  if (!symbol->variable) {
    symbol->variable = term_variable(table_of(scope), symbol->name, symbol->sort);
    symbol->variable_index = program->variables.count;
    ARENA_PUSH(&program->arena, &program->variables, symbol->variable);
    ARENA_PUSH(&program->arena, &program->occurrences, (Occurrences){0, expr->span});
  }
  program->occurrences.items[symbol->variable_index].count++;
  return symbol->variable;
}

// Its operands have their terms.
static const Term *comparison(Scope *scope, const Expr *expr) {
  const Expr *left = expr->operands[0], *right = expr->operands[1];
  bool equality = expr->operation == TERM_EQUAL || expr->operation == TERM_NOT_EQUAL;
  bool arrays = equality && left->term && right->term && left->term->sort == SORT_ARRAY &&
                right->term->sort == SORT_ARRAY;
  if (!left->term || !right->term)
    return NULL;
  if (!arrays &&
      !(checked(scope, expr, left, SORT_INTEGER) && checked(scope, expr, right, SORT_INTEGER)))
    return NULL;
  return term_binary(table_of(scope), expr->operation, left->term, right->term);
}

static const Term *chain(Scope *scope, Expr *expr) {
  meaning_of(scope, expr->operands[0]->operands[0]);
  const Term *all = NULL;
  for (uint32_t i = 0; i < expr->count; i++) {
    Expr *link = expr->operands[i];
    meaning_of(scope, link->operands[1]);
    link->term = comparison(scope, link);
    all = !i ? link->term : all && link->term ? term_chain(table_of(scope), all, link->term) : NULL;
  }
  return all;
}

static const Term *conditional(Scope *scope, Expr *expr) {
  const Term *condition = operand_of_sort(scope, expr, 0, SORT_BOOLEAN);
  const Term *first = meaning_of(scope, expr->operands[1]);
  const Term *second = meaning_of(scope, expr->operands[2]);
  if (!condition || !first || !checked(scope, expr, expr->operands[2], first->sort))
    return NULL;
  return term_ternary(table_of(scope), TERM_CONDITIONAL, condition, first, second);
}

// For a call that is wrong, whose arguments still have their meaning.
static const Term *arguments_alone(Scope *scope, Expr *expr) {
  for (uint32_t i = 0; i < expr->count; i++)
    meaning_of(scope, expr->operands[i]);
  return NULL;
}

static const Term *wrong_count(Scope *scope, Expr *expr, size_t wanted) {
  meaning_error(scope, "sort", expr->span, "`%s` takes %zu argument%s, not %u",
                reading_excerpt(scope->reading, expr->head), wanted, wanted == 1 ? "" : "s",
                expr->count);
  return arguments_alone(scope, expr);
}

// Refuses 9 ^ 9 ^ 9 here, before a prover spends its time on it. The file's powers share their
// fuel.
static bool is_within_limit(Scope *scope, const Expr *expr, const Term *power) {
  Reading *reading = scope->reading;
  Evaluator evaluator = {.fuel = FUEL_FOR_POWERS - reading->fuel_spent};
  if (power->features & (TERM_HAS_VARIABLE | TERM_HAS_CALL) || evaluator.fuel <= 0)
    return true;
  Value value;
  value_init(&value);
  bool too_large = !evaluate_term(&evaluator, power, &(State){0}, &value) &&
                   evaluator.failure == EVALUATION_NUMBER_TOO_LARGE;
  reading->fuel_spent = FUEL_FOR_POWERS - evaluator.fuel;
  value_free(&value);
  evaluator_free(&evaluator);
  if (too_large)
    meaning_error(scope, "limit", expr->span, "`%s` has more than %d bits",
                  reading_excerpt(reading, expr->span), LIMIT_NUMBER_BITS);
  return !too_large;
}

static const Term *operation(Scope *scope, Expr *expr) {
  TermKind kind = expr->operation;
  if (kind == TERM_CONDITIONAL)
    return conditional(scope, expr);
  if (kind >= TERM_EQUAL && kind <= TERM_GREATER_EQUAL) {
    arguments_alone(scope, expr);
    return comparison(scope, expr);
  }
  if (kind == TERM_ABS && expr->count != 1)
    return wrong_count(scope, expr, 1);
  if ((kind == TERM_MIN || kind == TERM_MAX) && expr->count != 2)
    return wrong_count(scope, expr, 2);
  const Term *operands[3];
  bool sound = true;
  for (uint32_t i = 0; i < expr->count; i++) {
    operands[i] = operand_of_sort(scope, expr, i, reading_operand_sort(kind, i));
    sound &= operands[i] != NULL;
  }
  if (!sound)
    return NULL;
  const Term *term = term_make(table_of(scope), kind, operands, expr->count);
  scope->suspect |= kind == TERM_POWER || reading_is_proper_fraction(term);
  return kind != TERM_POWER || is_within_limit(scope, expr, term) ? term : NULL;
}

// The quantifier from its bound name number `position` on.
static const Term *quantifier(Scope *scope, Expr *expr, uint32_t position) {
  Expr *operand = expr->operands[position];
  if (position + 1 == expr->count)
    return operand_of_sort(scope, expr, position, SORT_BOOLEAN);
  if (operand->kind != EXPR_NAME)
    return NULL;
  Symbol *symbol = reading_symbol_at(scope->reading, operand->span);
  const Expr *outer = symbol->binder;
  symbol->binder = operand->binder = operand;
  operand->term = term_variable(table_of(scope), symbol->name, SORT_INTEGER);
  const Term *body = quantifier(scope, expr, position + 1);
  symbol->binder = outer;
  return body ? term_binary(table_of(scope), expr->operation, operand->term, body) : NULL;
}

static const char *similar_function(const Scope *scope, const char *name) {
  static const char *const built_in[] = {"abs", "min", "max"};
  const FunctionList *functions = term_table_functions(table_of(scope));
  for (size_t i = 0; i < functions->count + COUNT_OF(built_in); i++) {
    const char *other =
        i < functions->count ? functions->items[i]->name : built_in[i - functions->count];
    if (spelling_one_apart(name, other))
      return other;
  }
  return NULL;
}

// Only its first call is reported, since one definition mends them all.
static void report_unknown_function(Scope *scope, const Expr *expr, Symbol *symbol) {
  Reading *reading = scope->reading;
  scope->broken |= symbol->reported || symbol->callable || reading->lost_definition;
  symbol->reported = true;
  const char *advice = advice_for_big_operator(symbol->name);
  if (advice)
    meaning_error(scope, "math-notation", expr->head, "%s", advice);
  const char *name = reading_excerpt(reading, expr->head);
  Diagnostic *diagnostic =
      meaning_error(scope, "name", expr->head,
                    "`%s` is not defined: put `function %s(...) = ...;` before the first command%s",
                    name, name, expr->count == 1 ? ", or write `*` for a product" : "");
  const char *similar = diagnostic ? similar_function(scope, symbol->name) : NULL;
  if (similar) {
    diagnostic->message = arena_format(
        &reading->program->arena, "`%s` is not defined: is it meant to be `%s`?", name, similar);
    reading_offer(reading, diagnostic,
                  arena_format(&reading->scratch, "Change `%s` to `%s`", name, similar), expr->head,
                  similar);
  }
  if (expr->count == 1)
    reading_offer(reading, diagnostic, "Insert `*`", (Span){expr->head.end, expr->head.end}, " * ");
}

static const Term *call(Scope *scope, Expr *expr) {
  Symbol *symbol = reading_symbol_at(scope->reading, expr->head);
  const Function *function = symbol->function;
  if (!function)
    report_unknown_function(scope, expr, symbol);
  if (!function || (symbol->definition && symbol->definition->broken)) {
    scope->broken = true;
    return arguments_alone(scope, expr);
  }
  if (function->parameters.count != expr->count)
    return wrong_count(scope, expr, function->parameters.count);
  const Term **arguments = ARENA_ARRAY(&scope->reading->scratch, const Term *, expr->count);
  bool sound = true;
  for (uint32_t i = 0; i < expr->count; i++) {
    arguments[i] = operand_of_sort(scope, expr, i, function->parameters.items[i]->sort);
    sound &= arguments[i] != NULL;
  }
  if (scope->executed)
    meaning_error(
        scope, "assertion-only", expr->head,
        "a command cannot call `%s`: defined functions are for assertions, invariants and measures",
        reading_excerpt(scope->reading, expr->head));
  return sound && !scope->executed ? term_call(table_of(scope), function, arguments) : NULL;
}

static const Term *meaning_of(Scope *scope, Expr *expr) {
  switch (expr->kind) {
  case EXPR_NAME:
    return expr->term = name(scope, expr);
  case EXPR_LITERAL:
    return expr->term = literal(scope, expr);
  case EXPR_OPERATION:
    return expr->term = operation(scope, expr);
  case EXPR_GROUP:
    return expr->term = meaning_of(scope, expr->operands[0]);
  case EXPR_CHAIN:
    return expr->term = chain(scope, expr);
  case EXPR_CALL:
    return expr->term = call(scope, expr);
  case EXPR_QUANTIFIER: {
    if (scope->executed)
      meaning_error(
          scope, "assertion-only", expr->head,
          "a command cannot use a quantifier: they are for assertions, invariants and measures");
    const Term *term = quantifier(scope, expr, 0);
    return expr->term = scope->executed ? NULL : term;
  }
  case EXPR_BROKEN:
    break;
  }
  return NULL;
}

const Term *meaning_of_assignment(TermTable *table, const Command *command) {
  const Term *value = command->assign.value->term;
  if (!command->assign.index)
    return value;
  return term_ternary(table, TERM_STORE, command->assign.target->term, command->assign.index->term,
                      value);
}
