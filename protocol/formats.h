// The formats of `whilst ri` and `whilst lctrs`, by the names that users give them.
#pragma once

#include "core/render/render.h"

typedef void ProofRenderer(Text *out, const Narrative *narrative);

// NULL for an unknown name; `complaint` then says which names there are.
ProofRenderer *formats_for_proof(const char *name, Text *complaint);
SystemRenderer *formats_for_system(const char *name, Text *complaint);
