// `while` in another notation, and the assertion that serves as its invariant: one that is labelled
// or placed as such, else the one just before the loop, else the last or the first of its body.
#pragma once

#include "core/syntax/notation/commands.h"

// `notes` are those of the assertions before the loop.
void loops_convert(Converter *converter, Notes notes);
