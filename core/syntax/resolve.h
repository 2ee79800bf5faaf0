// The pass after the grammar: declares the functions, finds the arrays, and gives the definitions
// and commands their terms. Internal to core/syntax.
#pragma once

#include "core/syntax/reading.h"

void resolve_program(Reading *reading);
