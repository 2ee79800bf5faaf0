// What must hold of the parser and the formatter for every text. The unit tests and the fuzzers
// share these. Each returns NULL, or the property that fails.
#pragma once

#include "core/syntax/format.h"

// Spans lie in the text, fixes can be applied, and commands that are not broken have their terms.
const char *syntax_properties_of_tree(const Program *program);
// The formatted text is a fixed point, with the same terms and comments.
const char *syntax_properties_of_format(const Program *program, FormatOptions options);
