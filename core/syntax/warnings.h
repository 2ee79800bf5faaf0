// Warnings about text that is well formed but probably does not mean what its writer thinks.
// Internal to core/syntax.
#pragma once

#include "core/syntax/reading.h"

// For a program that has its terms.
void warnings_find(Reading *reading);
