// Shortens a proved and pruned annotation: it bans one long fact at a time, lets the search fill
// the gap, and keeps the result if that is shorter in all.
#pragma once

#include "core/invariants/annotation.h"
#include "core/invariants/learner.h"

// The annotation stays proved and pruned, also where the deadline cuts the work short.
void polishing_apply(Annotation *annotation, Learner *learner, Deadline deadline);
