// The commands of another notation: sequences, branches and loops, with the loops' invariants.
#pragma once

#include "core/syntax/notation/converter.h"

void commands_convert_file(Converter *converter);
