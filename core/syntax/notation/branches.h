// `if` in another notation: with or without `then`, `elif` and a closing word.
#pragma once

#include "core/syntax/notation/converter.h"

void branches_convert(Converter *converter);
