// Takes the needless facts out of a proved annotation, the dearest first.
#pragma once

#include "core/invariants/annotation.h"

// The annotation stays proved, also where the deadline cuts the work short. Written facts stay.
// `patience` is as for annotation_check().
void pruning_apply(Annotation *annotation, double patience, Deadline deadline);
