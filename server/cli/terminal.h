// Diagnostics as a compiler prints them: the place, the message, and the source line with a caret.
#pragma once

#include <stdio.h>

#include "core/syntax/tree.h"

typedef enum { TINT_PLAIN, TINT_BOLD, TINT_RED, TINT_YELLOW, TINT_GREEN, TINT_CYAN } Tint;

bool terminal_is_interactive(FILE *stream);
// On a terminal, unless NO_COLOR is set; CLICOLOR_FORCE turns it on anywhere.
bool terminal_wants_colour(FILE *stream);

// Appends text that may come from a user; control characters in it cannot reach the terminal.
void terminal_add(Text *out, bool colour, Tint tint, const char *text);
void terminal_add_diagnostics(Text *out, bool colour, const char *path, const Program *program,
                              const Diagnostics *diagnostics);
// Prints them on standard error.
void terminal_complain(const char *path, const Program *program, const Diagnostics *diagnostics);
