// Hands a linear program to Z3's Spacer as Horn clauses, for invariants that no guess covers.
#pragma once

#include "core/invariants/annotation.h"

// True if it added facts to the annotation that should prove the postcondition. Where Spacer finds
// a failing run, that is tried in the study.
bool spacer_suggest(Annotation *annotation);
