// Gives each expression its term, and reports wrong names and sorts. Internal to core/syntax.
#pragma once

#include "core/syntax/reading.h"

// The expressions of one command or definition, which share one error.
typedef struct {
  Reading *reading;
  const Definition *definition; // the one that they belong to, or NULL
  bool executed;                // they are run, so quantifiers and defined functions are refused
  bool broken;                  // there has been an error, so no other is reported
  bool suspect;                 // something in the expression being read may deserve a warning
} Scope;

// Sets the terms in a whole expression and returns its own, or NULL if it has none of this sort.
const Term *meaning_of_sort(Scope *scope, Expr *expr, Sort sort);

// The new value of the target of an assignment whose parts have their terms.
const Term *meaning_of_assignment(TermTable *table, const Command *command);

// Marks the scope broken. Returns NULL where it reports nothing.
Diagnostic *meaning_error(Scope *scope, const char *code, Span span, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
