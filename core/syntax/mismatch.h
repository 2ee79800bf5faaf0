// Says that an expression has the wrong sort, and what was probably meant. Internal to core/syntax.
#pragma once

#include "core/syntax/meaning.h"

// `expr` has a term of another sort than the one wanted. `parent` is NULL for a whole expression.
void mismatch_report(Scope *scope, const Expr *parent, const Expr *expr, Sort wanted);
