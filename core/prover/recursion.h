// How defined functions call each other. Results live in the given arena.
#pragma once

#include "core/logic/term.h"

// A call in the body of `caller`. Bound variables around it appear as fresh free ones.
typedef struct {
  const Function *caller;
  const Term *written;   // the subterm of the body
  const Term *call;      // the same, with those variables
  const Term *condition; // under which it is evaluated, reading from left to right
} CallSite;

typedef VECTOR(CallSite) CallSites;

// Functions that call each other, directly or not, in bodies or measures.
typedef struct {
  VECTOR(const Function *) members;
  bool recursive;
} Component;

typedef struct {
  VECTOR(Component *) components; // each after those that it calls
  Component **of_function;        // by the function's index; NULL where it was not reached
} CallGraph;

// The functions that `term` leads to; for NULL, all of the table's.
CallGraph recursion_graph(Arena *arena, const TermTable *table, const Term *term);
// Appends the calls from a function into its own component. False where they are too many.
bool recursion_sites(Arena *arena, TermTable *table, const CallGraph *graph,
                     const Function *function, CallSites *sites);
// Appends the distinct calls in a term, inner ones first.
void recursion_calls(Arena *arena, const Term *term, TermList *calls);
// A term over the called function's parameters, at the call's arguments.
const Term *recursion_at_call(TermTable *table, const Term *term, const Term *call);
