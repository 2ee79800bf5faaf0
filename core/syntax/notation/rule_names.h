// The names of rules that tableaux have after their assertions, such as "Implied" or "(a)".
#pragma once

#include "core/syntax/notation/converter.h"

// After an assertion in the given brackets: if a name fills the rest of the line, passes it and
// writes it as a comment.
void rule_names_keep(Converter *converter, Trait brackets);
