// The formatter. It changes space, semicolons and the spelling of operators, and nothing else:
// comments, brackets, blank lines between commands and the file's line ends all stay. Formatting
// its own output changes nothing.
#pragma once

#include "core/syntax/tree.h"

typedef enum {
  FORMAT_KEEP_SYMBOLS, // every operator stays as it is written
  FORMAT_ASCII,
  FORMAT_UNICODE,
} FormatSymbols;

// Zeroed options are the defaults.
typedef struct {
  FormatSymbols symbols;
  unsigned indent; // columns for each level; 0 means 2
  bool tabs;       // indent with tabs, each `indent` columns wide
  unsigned width;  // where formulas wrap; 0 means 100
} FormatOptions;

// Appends the formatted text. False, with nothing appended, for a program that does not parse.
bool format_program(Text *out, const Program *program, FormatOptions options);
