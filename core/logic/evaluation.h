// What the evaluator's own files share: scopes, scratch values and the recursive step.
#pragma once

#include "core/base/map.h"
#include "core/logic/evaluate.h"

// A parameter or bound variable. Without a value, whatever depends on it is unknown.
typedef struct Local Local;
struct Local {
  const Term *variable;
  const Value *value;
  const Local *outer;
};

// One valuation of all variables. Large terms are evaluated once in it.
typedef struct {
  Evaluator *evaluator;
  const State *state;
  const Local *locals;
  Map remembered;
  VECTOR(Value *) owned;
} Scope;

// A scope with other locals. It is closed before the outer one is used again.
Scope scope_open(const Scope *outer, const Local *locals);
void scope_close(Scope *scope);

// Scratch values, returned in the reverse order of their taking.
Value *scope_take(Scope *scope);
void scope_return(Scope *scope, size_t count);

// Records the cause and returns false.
bool scope_fail(Scope *scope, EvaluationFailure failure);
bool scope_evaluate(Scope *scope, const Term *term, Value *result);
Truth scope_truth(Scope *scope, const Term *formula);
Truth scope_quantifier_truth(Scope *scope, const Term *quantifier);
