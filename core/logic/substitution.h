// Free variables and simultaneous, capture-avoiding substitution. Both are linear in the size of a
// term's graph. Lists that are filled here grow on the heap, and the caller frees them.
#pragma once

#include "core/logic/term.h"

typedef struct {
  const Term *variable, *value;
} Binding;

// Appends the free variables that are not in the list yet, in order of first occurrence.
void substitution_free_variables(const Term *term, TermList *variables);
bool substitution_occurs_free(const Term *variable, const Term *term);

// A bound variable that would capture is renamed with primes, so the result still reads back.
const Term *substitution_apply(TermTable *table, const Term *term, const Binding *bindings,
                               size_t count);
const Term *substitution_apply_one(TermTable *table, const Term *term, const Term *variable,
                                   const Term *value);
// The same, where variable `v` becomes `values[v->index]` if that exists and is not NULL.
const Term *substitution_apply_indexed(TermTable *table, const Term *term,
                                       const Term *const *values, size_t count);

// The body of the called function, with the call's arguments in it.
const Term *substitution_unfold(TermTable *table, const Term *call);
