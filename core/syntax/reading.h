// What the passes of the parser share: the Program that they fill, its names, and the way they
// report. Internal to core/syntax.
#pragma once

#include "core/base/map.h"
#include "core/syntax/tree.h"

// All that is known of one name, which may be a function and a variable at once.
typedef struct Symbol Symbol;
struct Symbol {
  const char *name; // in normal form C
  bool callable;    // some definition has this name
  bool seen_plain;  // it occurs without `(` after it; only known once the parser has taken a census
  bool reported;    // as an unknown function
  Function *function;
  const Definition *definition;

  Sort sort; // of the free variable
  Occurrences as_integer, as_array;
  Symbol *same_sort;     // union-find parent, among names whose own uses do not decide their sort
  const Term *variable;  // the free variable, once it has occurred
  size_t variable_index; // in Program.variables
  const Expr *binder;    // the innermost one in scope during a walk
};

typedef struct {
  Program *program;
  Arena scratch; // freed when the text has been read
  Map symbols;
  int64_t fuel_spent;   // on the values of constant powers
  size_t syntax_errors; // the first so many diagnostics are the grammar's

  bool mentions_arrays;
  bool lost_definition; // a definition's head is unreadable, so unknown functions are no news
  ExprList suspects;    // on the heap: whole expressions that may deserve a warning
} Reading;

void reading_free(Reading *reading);

Symbol *reading_symbol(Reading *reading, const char *name, size_t length);

static inline Symbol *reading_symbol_at(Reading *reading, Span span) {
  return reading_symbol(reading, reading->program->text + span.start, span.end - span.start);
}

// Lets the text call the functions that its table has already.
void reading_adopt_functions(Reading *reading);

// Whether the text of the span is exactly `text`.
bool reading_text_is(const Reading *reading, Span span, const char *text);
// The text of the span on one line, cut short if it is long.
const char *reading_excerpt(Reading *reading, Span span);
const char *reading_shortened(Reading *reading, const char *text, size_t length);

// Adds a diagnostic. Past LIMIT_DIAGNOSTICS the result is NULL, which the next two accept.
Diagnostic *reading_report(Reading *reading, Severity severity, const char *code, Span span,
                           const char *format, va_list arguments)
    __attribute__((format(printf, 5, 0)));
// These copy their texts.
Fix *reading_offer(Reading *reading, Diagnostic *diagnostic, const char *title, Span span,
                   const char *replacement);
void reading_relate(Reading *reading, Diagnostic *diagnostic, Span span, const char *message);
// Adds an edit, which must lie after those it has, to a fix or to NULL.
void reading_extend_fix(Reading *reading, Fix *fix, Span span, const char *replacement);

Diagnostic *reading_error(Reading *reading, const char *code, Span span, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
Diagnostic *reading_warning(Reading *reading, const char *code, Span span, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// The operation that a called name stands for; TERM_CALL unless it is built in.
TermKind reading_built_in(const Reading *reading, Span name);
// What an operation other than `=`, `!=` and `? :` takes as its operand number `position`.
static inline Sort reading_operand_sort(TermKind operation, uint32_t position) {
  if (operation >= TERM_NOT && operation <= TERM_IFF)
    return SORT_BOOLEAN;
  bool indexes = operation == TERM_SELECT || operation == TERM_STORE;
  return indexes && position == 0 ? SORT_ARRAY : SORT_INTEGER;
}

// Whether the term is a quotient of literals that is 0 only because `/` rounds, such as 1 / 2.
static inline bool reading_is_proper_fraction(const Term *term) {
  if (term->kind != TERM_DIVIDE || term->operands[0]->kind != TERM_INTEGER ||
      term->operands[1]->kind != TERM_INTEGER)
    return false;
  mpz_srcptr numerator = term->operands[0]->integer;
  return mpz_sgn(numerator) > 0 && mpz_cmp(numerator, term->operands[1]->integer) < 0;
}
