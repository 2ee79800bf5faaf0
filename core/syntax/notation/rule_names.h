// The names of rules that tableaux have after their assertions, such as "Implied" or "(a)".
#pragma once

#include "core/syntax/notation/converter.h"

// If a name fills the rest of the line, passes it and writes it as a comment. `brackets` are those
// of the file's assertions.
void rule_names_keep(Converter *converter, Trait brackets);
