// The smallest edits that make a file say what an annotation says. Conjuncts that stay keep their
// spelling, their layout and their comments.
#pragma once

#include "core/invariants/annotation.h"

// The edits live in the program's arena.
Edits amendment_edits(const Annotation *annotation);
