// Decides which free variables are arrays, since nothing is declared. Internal to core/syntax.
//
// A name takes the sort that most of its uses ask for, so that the odd one out gets the error. A
// name whose uses ask for nothing, as in `b := a` or `a = a0`, takes the sort of its partners.
#pragma once

#include "core/syntax/reading.h"

// Sets each symbol's `sort` from the program's commands, and from `extra` unless that is NULL.
// The functions must have been declared.
void arrays_infer(Reading *reading, const Expr *extra, Sort extra_sort);
