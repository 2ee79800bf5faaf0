// Instances of a branch's universal formulas. A variable takes the values that make an index or an
// argument in the formula equal to one that the branch speaks of; one generation later also the
// ends of its range, the witnesses and their neighbours, and other likely values.
#pragma once

#include "core/prover/branch.h"

// Assumes the instances up to a generation. Returns whether one is new.
bool instances_add(Branch *branch, uint32_t generation);
