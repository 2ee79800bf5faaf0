// Assignments in another notation: with `:=`, `=`, `::=` or an arrow, to one variable or several.
#pragma once

#include "core/syntax/notation/converter.h"

void assignments_convert(Converter *converter);
